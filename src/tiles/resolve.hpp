// Makes one value of a pixel's four samples.
#pragma once

#include "shading/channel_codec.hpp"
#include "tiles/tile_scratch.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {

inline Int averageChannel(const Int (&bits)[4], ChannelType type) {
  const Float sum = (decodeChannel(bits[0], type) + decodeChannel(bits[1], type)) +
                    (decodeChannel(bits[2], type) + decodeChannel(bits[3], type));
  return encodeChannel(sum * 0.25F, type);
}

TILERAST_INLINE Int averageBytes(const Int (&words)[4]) {
  Int even = 0x00020002;  // Rounds to nearest.
  Int odd = 0x00020002;
  TILERAST_UNROLL
  for (const Int& word : words) {
    even += word & 0x00FF00FF;
    odd += (word >> 8) & 0x00FF00FF;
  }
  return ((even >> 2) & 0x00FF00FF) | (((odd >> 2) & 0x00FF00FF) << 8);
}

inline Int averageSrgb(const Int (&words)[4], const Format& format) {
  Int word = 0;
  for (int stored = 0; stored < format.channelCount; ++stored) {
    const int shift = 8 * stored;
    const Int bytes[4] = {(words[0] >> shift) & 0xFF, (words[1] >> shift) & 0xFF, (words[2] >> shift) & 0xFF,
                          (words[3] >> shift) & 0xFF};
    word |= averageChannel(bytes, typeOfChannel(format, stored)) << shift;
  }
  return word;
}

inline void resolvePlane(const Attachment& attachment, const Row* samples, Row* pixels) {
  const Format& format = attachment.surface.format;
  for (std::uint32_t block = 0; block < kBlocks; ++block, samples += 4) {
    const Int words[4] = {loadInt(samples[0]), loadInt(samples[1]), loadInt(samples[2]), loadInt(samples[3])};
    Int pixel = words[0];
    if (attachment.averagesSamples && format.type == ChannelType::Unorm8) {
      pixel = averageBytes(words);
    } else if (attachment.averagesSamples) {
      const Bool differ = ((words[0] ^ words[1]) | (words[0] ^ words[2]) | (words[0] ^ words[3])) != 0;
      if (any(differ))
        where(differ, pixel) =
            format.type == ChannelType::Srgb8 ? averageSrgb(words, format) : averageChannel(words, format.type);
    }
    store(pixels[block], pixel);
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
