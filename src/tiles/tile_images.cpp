#include "tiles/tile_images.hpp"

#include "simd/packing.hpp"
#include "tiles/pixel_rows.hpp"
#include "tiles/resolve.hpp"

TILERAST_SIMD_BEGIN
namespace tilerast::TILERAST_ISA::kernel {
namespace {

/// Bytes of a pixel that each of its planes holds.
std::size_t planeBytes(const Format& format) {
  return isEightBit(format.type) ? format.channelCount : bytesPerChannel(format.type);
}

PlaneBytes bytesOfPlane(const Tile& tile, const Surface& surface, std::uint32_t plane) {
  const Box& pixels = tile.framebuffer.pixels;
  const Box box = tile.local(pixels);
  const std::size_t size = planeBytes(surface.format);
  return {surface.pixel(tile.x + box.left - pixels.left, tile.y + box.top - pixels.top) + plane * size, surface.rowStep,
          surface.pixelStep, size, box};
}

/// Whether whole rows of blocks can be written as they are.
bool takesBlockRows(const PlaneBytes& bytes) {
  return bytes.size == 4 && bytes.pixelStep == 4 && bytes.box.width() == kTileSize && bytes.box.top == 0 &&
         bytes.box.bottom % kBlockSize == 0;
}

void loadPlane(const PlaneBytes& bytes, std::uint32_t samples, Row* plane) {
  if (takesBlockRows(bytes) && bytes.box.bottom == kTileSize) {
    prefetchNextTile(bytes.first, bytes.rowStep);
    return loadFromRows(bytes.first, bytes.rowStep, samples, plane);
  }
  PixelRows rows{};
  copyPixels<false>(bytes, rows);
  loadFromRows(reinterpret_cast<const std::byte*>(rows.word), sizeof rows.word[0], samples, plane);
}

bool isStored(const Attachment& attachment, bool ignoreStoreOps) {
  return attachment.present() && (ignoreStoreOps || attachment.store == StoreOp::Store);
}

/// Stores wait in line for their cache lines, but prefetches overlap with the drawing.
void prefetchForStore(const Tile& tile, const Attachment& attachment) {
  const PlaneBytes bytes = bytesOfPlane(tile, attachment.surface, 0);
  const std::ptrdiff_t rowBytes = std::min<std::ptrdiff_t>(bytes.box.width() * bytes.pixelStep, 16 * kTileSize);
  for (std::int32_t y = 0; y < bytes.box.height(); ++y) {
    const std::byte* const row = bytes.first + y * bytes.rowStep;
    // An unaligned row ends in one more cache line.
    prefetchBytes<Intent::Write>(row, 0, rowBytes + reinterpret_cast<std::uintptr_t>(row) % sizeof(Row));
  }
}

void fillRows(const Attachment& attachment, const Box& box) {
  const Surface& surface = attachment.surface;
  const std::size_t pixelBytes = bytesPerPixel(surface.format);
  const std::size_t size = planeBytes(surface.format);
  // Every size of pixel divides three vectors.
  alignas(64) std::byte pattern[3 * sizeof(Row)];
  if (pixelBytes == 4 && size == 4) {
    for (std::size_t i = 0; i < 3; ++i)
      store(reinterpret_cast<std::uint32_t*>(pattern) + i * kLanes, UInt(attachment.clear[0]));
  } else {
    for (std::size_t i = 0; i < sizeof pattern / size; ++i)
      std::memcpy(pattern + i * size, &attachment.clear[i % attachment.planeCount], size);
  }

  const std::size_t rowBytes = box.width() * pixelBytes;
  for (std::int32_t y = box.top; y < box.bottom; ++y) {
    std::byte* const row = surface.pixel(box.left, y);
    if (static_cast<std::size_t>(surface.pixelStep) != pixelBytes) {
      for (std::int32_t x = 0; x < box.width(); ++x) std::memcpy(row + x * surface.pixelStep, pattern, pixelBytes);
      continue;
    }
#if defined(__x86_64__)
    if (pixelBytes == 4 && size == 4 && rowBytes >= 1024) {
      // A long string store writes whole cache lines without reading them first.
      std::byte* target = row;
      std::size_t words = rowBytes / 4;
      asm volatile("rep stosl" : "+D"(target), "+c"(words) : "a"(attachment.clear[0]) : "memory");
      continue;
    }
#endif
    std::size_t done = 0;
    for (std::size_t phase = 0; done + sizeof(Row) <= rowBytes;
         done += sizeof(Row), phase = phase == 2 ? 0 : phase + 1) {
      store(reinterpret_cast<float*>(row + done), load(reinterpret_cast<const float*>(pattern) + phase * kLanes));
    }
    if (done < rowBytes) std::memcpy(row + done, pattern + done % sizeof pattern, rowBytes - done);
  }
}

}  // namespace

void loadTile(const Tile& tile, bool ignoreLoadOps) {
  const std::uint32_t samples = tile.framebuffer.samples;
  for (const Attachment& attachment : tile.framebuffer.attachments) {
    const bool reads = ignoreLoadOps || attachment.load == LoadOp::Load;
    if (!reads && isStored(attachment, false)) prefetchForStore(tile, attachment);
    for (std::uint32_t i = 0; i < attachment.planeCount; ++i) {
      Row* const plane = tile.plane(attachment.firstPlane + i);
      if (reads) {
        loadPlane(bytesOfPlane(tile, attachment.surface, i), samples, plane);
      } else {  // DontCare clears too: it costs next to nothing, and shows no other tile's pixels.
        const UInt word = attachment.clear[i];
        for (Row& row : Span<Row>(plane, kBlocks * samples)) store(row, word);
      }
    }
  }
}

void storeTile(const Tile& tile, bool ignoreStoreOps) {
  for (const Attachment& attachment : tile.framebuffer.attachments) {
    if (!isStored(attachment, ignoreStoreOps)) continue;
    for (std::uint32_t i = 0; i < attachment.planeCount; ++i) {
      const Row* plane = tile.plane(attachment.firstPlane + i);
      Row resolved[kBlocks];
      if (tile.framebuffer.samples > 1) {
        resolvePlane(attachment, plane, resolved);
        plane = resolved;
      }
      const PlaneBytes bytes = bytesOfPlane(tile, attachment.surface, i);
      if (takesBlockRows(bytes)) {
        storeAsRows(plane, bytes.box.bottom, bytes.first, bytes.rowStep);
      } else {
        PixelRows rows;
        storeAsRows(plane, bytes.box.bottom, reinterpret_cast<std::byte*>(rows.word), sizeof rows.word[0]);
        copyPixels<true>(bytes, rows);
      }
    }
  }
}

void clearTile(const Tile& tile, const ClearValues& values, const Box& box) {
  const std::uint32_t samples = tile.framebuffer.samples;
  const Box local = tile.local(box);
  for (std::uint32_t value = 0; value < values.count; ++value) {
    const Attachment& attachment = tile.framebuffer.attachments[values.attachment[value]];
    for (std::uint32_t i = 0; i < attachment.planeCount; ++i) {
      Row* const plane = tile.plane(attachment.firstPlane + i);
      for (std::uint32_t row = 0; row < kBlocks * samples; ++row)
        storeWhere(pixelsWithin(row / samples, local), plane[row], UInt(values.words[value][i]));
    }
  }
}

void fillUntouched(const Framebuffer& framebuffer, const Box& box, bool ignoreStoreOps) {
  const Box& pixels = framebuffer.pixels;
  const Box inFrame = intersect(box, pixels);
  const Box inImage{inFrame.left - pixels.left, inFrame.top - pixels.top, inFrame.right - pixels.left,
                    inFrame.bottom - pixels.top};
  for (const Attachment& attachment : framebuffer.attachments) {
    if (isStored(attachment, ignoreStoreOps) && attachment.load == LoadOp::Clear) fillRows(attachment, inImage);
  }
}

}  // namespace tilerast::TILERAST_ISA::kernel
TILERAST_SIMD_END
