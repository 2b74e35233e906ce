//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// One row of a tile lives in two registers, low and high.
#define CLEAR(low, high) \
	VXORPS low, low, low; \
	VXORPS high, high, high

#define ACCUMULATE(a, low, high) \
	VBROADCASTSS a, Y10;       \
	VFMADD231PS  Y8, Y10, low; \
	VFMADD231PS  Y9, Y10, high

#define MASK_AND_ADD(c, low, high) \
	VANDPS (AX), low, low;     \
	VANDPS 32(AX), high, high; \
	VADDPS (c), low, low;      \
	VADDPS 32(c), high, high

#define STORE(c, low, high) \
	VMOVUPS low, (c); \
	VMOVUPS high, 32(c)

TEXT ·productTile(SB), NOSPLIT, $0-72
	MOVQ a+16(FP), SI
	MOVQ aRowStep+24(FP), R8
	MOVQ aInnerStep+32(FP), R9
	MOVQ b+40(FP), BX
	MOVQ bRowStep+48(FP), R10
	MOVQ inner+56(FP), CX
	LEAQ (R8)(R8*2), R11
	CLEAR(Y0, Y1)
	CLEAR(Y2, Y3)
	CLEAR(Y4, Y5)
	CLEAR(Y6, Y7)

accumulate:
	VMOVUPS (BX), Y8
	VMOVUPS 32(BX), Y9
	ACCUMULATE((SI), Y0, Y1)
	ACCUMULATE((SI)(R8*4), Y2, Y3)
	ACCUMULATE((SI)(R8*8), Y4, Y5)
	ACCUMULATE((SI)(R11*4), Y6, Y7)
	LEAQ    (SI)(R9*4), SI
	LEAQ    (BX)(R10*4), BX
	DECQ    CX
	JNZ     accumulate

	// All loads come before the stores, since the four rows may be one.
	MOVQ mask+64(FP), AX
	MOVQ cRowStep+8(FP), CX
	MOVQ c+0(FP), R8
	LEAQ (R8)(CX*4), R9
	LEAQ (R9)(CX*4), R10
	LEAQ (R10)(CX*4), R11
	MASK_AND_ADD(R8, Y0, Y1)
	MASK_AND_ADD(R9, Y2, Y3)
	MASK_AND_ADD(R10, Y4, Y5)
	MASK_AND_ADD(R11, Y6, Y7)
	STORE(R8, Y0, Y1)
	STORE(R9, Y2, Y3)
	STORE(R10, Y4, Y5)
	STORE(R11, Y6, Y7)
	VZEROUPPER
	RET

#define FIRST_ROW \
	MOVQ DI, SI; \
	MOVQ BX, CX

#define NEXT_ROW(loop) \
	LEAQ (SI)(DX*4), SI; \
	DECQ CX;             \
	JNZ  loop

TEXT ·softmaxStrip(SB), NOSPLIT, $0-40
	MOVQ         first+0(FP), DI
	MOVQ         rows+8(FP), BX
	MOVQ         rowStep+16(FP), DX
	MOVQ         mask+24(FP), AX
	VMOVUPS      (AX), Y5
	MOVQ         constants+32(FP), AX
	VBROADCASTSS expConstants_least(AX), Y6
	VBROADCASTSS expConstants_log2E(AX), Y7
	VBROADCASTSS expConstants_ln2(AX), Y8
	VBROADCASTSS expConstants_series+0(AX), Y9
	VBROADCASTSS expConstants_series+4(AX), Y10
	VBROADCASTSS expConstants_series+8(AX), Y11
	VBROADCASTSS expConstants_series+12(AX), Y12
	VBROADCASTSS expConstants_series+16(AX), Y13
	VBROADCASTSS expConstants_series+20(AX), Y14 // 1

	FIRST_ROW
	VMOVUPS (SI), Y0

largest:
	VMAXPS (SI), Y0, Y0
	NEXT_ROW(largest)

	FIRST_ROW
	VXORPS Y1, Y1, Y1

exponentiate:
	VMOVUPS      (SI), Y2
	VSUBPS       Y0, Y2, Y2
	VMAXPS       Y2, Y6, Y2       // x; in this order a NaN stays
	VMULPS       Y7, Y2, Y3
	VCVTPS2DQ    Y3, Y3           // k
	VCVTDQ2PS    Y3, Y4
	VFNMADD231PS Y8, Y4, Y2       // r = x - k ln 2
	VMOVAPS      Y9, Y4
	VFMADD213PS  Y10, Y2, Y4
	VFMADD213PS  Y11, Y2, Y4
	VFMADD213PS  Y12, Y2, Y4
	VFMADD213PS  Y13, Y2, Y4
	VFMADD213PS  Y14, Y2, Y4
	VFMADD213PS  Y14, Y2, Y4      // e^r
	VPSLLD       $23, Y3, Y3
	VPADDD       Y14, Y3, Y3      // 2^k
	VMULPS       Y3, Y4, Y4
	VADDPS       Y4, Y1, Y1
	VMOVUPS      (SI), Y2
	VBLENDVPS    Y5, Y4, Y2, Y4
	VMOVUPS      Y4, (SI)
	NEXT_ROW(exponentiate)

	FIRST_ROW
	VDIVPS    Y1, Y14, Y1
	VBLENDVPS Y5, Y1, Y14, Y1

normalise:
	VMULPS  (SI), Y1, Y2
	VMOVUPS Y2, (SI)
	NEXT_ROW(normalise)
	VZEROUPPER
	RET
