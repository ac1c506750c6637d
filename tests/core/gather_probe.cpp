// Prints 7 on a CPU with AVX2. qemu 7.2 does not, since it misreads gathers whose index register is ymm4.
#include <cstdio>

int main() {
  const int table[] = {5, 6, 7};
  int gathered = 0;
  asm("vmovd %2, %%xmm4\n"
      "vpbroadcastd %%xmm4, %%ymm4\n"
      "vpcmpeqd %%ymm1, %%ymm1, %%ymm1\n"
      "vpgatherdd %%ymm1, (%1, %%ymm4, 4), %%ymm0\n"
      "vmovd %%xmm0, %0"
      : "=r"(gathered)
      : "r"(table), "r"(2)
      : "xmm0", "xmm1", "xmm4", "memory");
  std::printf("%d\n", gathered);
}
