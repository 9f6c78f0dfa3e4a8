# The routines that gcc and clang call on their own, where MIPS has no instruction for the job.
# support_routines.c links a paragraph only if a compiled file needs its label and no file has it.
#
# A 64-bit integer has its low word in the first register of a pair: it comes in $a0 and $a1, a
# second one in $a2 and $a3, and it leaves in $v0 and $v1. A real comes in $f12 and leaves in $f0.
# A `nop` follows each branch and no load is used at once, so options for delays change nothing.

.macro return
        jr      $ra
        nop
.end_macro

# With all ones in %sign, (x ^ sign) - sign is -x; with 0, it is x.
.macro apply_sign(%low, %high, %sign)
        xor     %low, %low, %sign
        xor     %high, %high, %sign
        sltu    $t0, %low, %sign
        subu    %low, %low, %sign
        subu    %high, %high, %sign
        subu    %high, %high, $t0
.end_macro

# Shifts %high left by one bit, which comes from the top of %low.
.macro shift_in(%high, %low)
        sll     %high, %high, 1
        srl     $t1, %low, 31
        or      %high, %high, $t1
.end_macro

# Long division, a bit at a time. The quotient replaces the dividend; the remainder is the result.
.macro divide
        or      $t0, $a2, $a3
        teq     $t0, $zero, 7
        or      $t0, $a1, $a3
        move    $v0, $zero
        move    $v1, $zero
        li      $t3, 64
        bnez    $t0, next_bit
        nop
        divu    $a0, $a2
        mflo    $a0
        mfhi    $v0
        b       divided
        nop
next_bit:
        shift_in($v1, $v0)
        shift_in($v0, $a1)
        shift_in($a1, $a0)
        sll     $a0, $a0, 1
        sltu    $t1, $v0, $a2
        sltu    $t2, $v1, $a3
        xor     $t0, $v1, $a3
        movz    $t2, $t1, $t0
        bnez    $t2, too_small
        nop
        subu    $v0, $v0, $a2
        subu    $v1, $v1, $a3
        subu    $v1, $v1, $t1
        ori     $a0, $a0, 1
too_small:
        addiu   $t3, $t3, -1
        bnez    $t3, next_bit
        nop
divided:
.end_macro

# Leaves the signs of the dividend and the divisor in $t8 and $t9.
.macro divide_magnitudes
        sra     $t8, $a1, 31
        sra     $t9, $a3, 31
        apply_sign($a0, $a1, $t8)
        apply_sign($a2, $a3, $t9)
        divide
.end_macro

__udivdi3:
        divide
        move    $v0, $a0
        move    $v1, $a1
        return

__umoddi3:
        divide
        return

__divdi3:
        divide_magnitudes
        move    $v0, $a0
        move    $v1, $a1
        xor     $t8, $t8, $t9
        apply_sign($v0, $v1, $t8)
        return

__moddi3:
        divide_magnitudes
        apply_sign($v0, $v1, $t8)
        return

# The bits that cross to the other word move by 1 and then by 31 - n, since no shift moves by 32.
__ashldi3:
        sllv    $v0, $a0, $a2
        sllv    $v1, $a1, $a2
        not     $t0, $a2
        srl     $t1, $a0, 1
        srlv    $t1, $t1, $t0
        or      $v1, $v1, $t1
        andi    $t0, $a2, 32
        movn    $v1, $v0, $t0
        movn    $v0, $zero, $t0
        return

# Shifts by $a2. The high word's shift, and what fills that word, depend on the sign.
.macro shift_right(%shift, %filler)
        %shift  $v1, $a1, $a2
        srlv    $v0, $a0, $a2
        not     $t0, $a2
        sll     $t1, $a1, 1
        sllv    $t1, $t1, $t0
        or      $v0, $v0, $t1
        andi    $t0, $a2, 32
        movn    $v0, $v1, $t0
        movn    $v1, %filler, $t0
.end_macro

__lshrdi3:
        shift_right(srlv, $zero)
        return

__ashrdi3:
        sra     $t2, $a1, 31
        shift_right(srav, $t2)
        return

# The double whose low word is an unsigned x, under the high word of 2^52, is 2^52 + x.
.macro unsigned_word_to_double(%double, %word)
        li.d    $f8, 4503599627370496.0
        mov.d   %double, $f8
        mtc1    %word, %double
        sub.d   %double, %double, $f8
.end_macro

# The high word is in $f0, as a double. Only the last addition rounds.
.macro add_low_word
        li.d    $f4, 4294967296.0
        mul.d   $f0, $f0, $f4
        unsigned_word_to_double($f4, $a0)
        add.d   $f0, $f0, $f4
.end_macro

# Rounding to a double and then to a float could round twice. So if %is_wide says that a double
# cannot hold the integer, its 11 low bits give way to one sticky bit above them.
.macro keep_sticky_bit(%is_wide)
        andi    $t1, $a0, 0x7ff
        addiu   $t1, $t1, 0x7ff
        or      $t1, $t1, $a0
        ins     $t1, $zero, 0, 11
        movn    $a0, $t1, %is_wide
.end_macro

__floatdidf:
        mtc1    $a1, $f0
        cvt.d.w $f0, $f0
        add_low_word
        return

__floatundidf:
        unsigned_word_to_double($f0, $a1)
        add_low_word
        return

__floatdisf:
        lui     $t0, 0x20
        addu    $t0, $t0, $a1
        srl     $t0, $t0, 22
        keep_sticky_bit($t0)
        mtc1    $a1, $f0
        cvt.d.w $f0, $f0
        add_low_word
        cvt.s.d $f0, $f0
        return

__floatundisf:
        srl     $t0, $a1, 21
        keep_sticky_bit($t0)
        unsigned_word_to_double($f0, $a1)
        add_low_word
        cvt.s.d $f0, $f0
        return

# The significand goes to the top of 64 bits, and then down by 63 less the exponent.
.macro truncate
        mfc1.d  $a0, $f12
        sra     $t8, $a1, 31
        ext     $t0, $a1, 20, 11
        li      $a2, 1023 + 63
        subu    $a2, $a2, $t0
        sll     $a1, $a1, 11
        srl     $t0, $a0, 21
        or      $a1, $a1, $t0
        lui     $t0, 0x8000
        or      $a1, $a1, $t0
        sll     $a0, $a0, 11
        shift_right(srlv, $zero)
        sltiu   $t0, $a2, 64
        movz    $v0, $zero, $t0
        movz    $v1, $zero, $t0
        apply_sign($v0, $v1, $t8)
.end_macro

__fixdfdi:
        truncate
        return

__fixunsdfdi:
        truncate
        return

__fixsfdi:
        cvt.d.s $f12, $f12
        truncate
        return

__fixunssfdi:
        cvt.d.s $f12, $f12
        truncate
        return

# Adds the number of its ones to $v0. x & (x - 1) clears the lowest.
.macro add_ones(%word)
again:  beqz    %word, counted
        nop
        addiu   $t0, %word, -1
        and     %word, %word, $t0
        addiu   $v0, $v0, 1
        b       again
        nop
counted:
.end_macro

__popcountsi2:
        move    $v0, $zero
        add_ones($a0)
        return

__popcountdi2:
        move    $v0, $zero
        add_ones($a0)
        add_ones($a1)
        return

__paritysi2:
        move    $v0, $zero
        add_ones($a0)
        andi    $v0, $v0, 1
        return

__paritydi2:
        xor     $a0, $a0, $a1
        move    $v0, $zero
        add_ones($a0)
        andi    $v0, $v0, 1
        return

# Of a pair.
.macro leading_zeros
        clz     $v0, $a1
        clz     $t0, $a0
        addiu   $t0, $t0, 32
        movz    $v0, $t0, $a1
.end_macro

__clzsi2:
        clz     $v0, $a0
        return

__clzdi2:
        leading_zeros
        return

__clrsbsi2:
        sra     $t0, $a0, 31
        xor     $a0, $a0, $t0
        clz     $v0, $a0
        addiu   $v0, $v0, -1
        return

__clrsbdi2:
        sra     $t0, $a1, 31
        xor     $a0, $a0, $t0
        xor     $a1, $a1, $t0
        leading_zeros
        addiu   $v0, $v0, -1
        return

# The position of the lowest one, from 1; or 0 if there is none. x & -x keeps only that one.
.macro lowest_one(%result, %word)
        negu    $t0, %word
        and     $t0, $t0, %word
        clz     $t0, $t0
        li      %result, 32
        subu    %result, %result, $t0
.end_macro

.macro lowest_one_of_pair
        lowest_one($v0, $a0)
        lowest_one($t1, $a1)
        addiu   $t1, $t1, 32
        movz    $t1, $zero, $a1
        movz    $v0, $t1, $a0
.end_macro

__ffssi2:
        lowest_one($v0, $a0)
        return

__ffsdi2:
        lowest_one_of_pair
        return

__ctzsi2:
        lowest_one($v0, $a0)
        addiu   $v0, $v0, -1
        return

__ctzdi2:
        lowest_one_of_pair
        addiu   $v0, $v0, -1
        return

__bswapsi2:
        wsbh    $v0, $a0
        rotr    $v0, $v0, 16
        return

__bswapdi2:
        wsbh    $v0, $a1
        rotr    $v0, $v0, 16
        wsbh    $v1, $a0
        rotr    $v1, $v1, 16
        return

sqrt:
        sqrt.d  $f0, $f12
        return

sqrtf:
        sqrt.s  $f0, $f12
        return

# Copies $a2 bytes from $a1 to $a0, and moves both by $t1 after each.
.macro copy_bytes
again:  beqz    $a2, copied
        nop
        lbu     $t0, ($a1)
        addu    $a1, $a1, $t1
        sb      $t0, ($a0)
        addu    $a0, $a0, $t1
        addiu   $a2, $a2, -1
        b       again
        nop
copied:
.end_macro

memcpy:
        move    $v0, $a0
        li      $t1, 1
        copy_bytes
        return

# It starts from the end if the target comes after the source.
memmove:
        move    $v0, $a0
        li      $t1, 1
        bleu    $a0, $a1, 1f
        nop
        li      $t1, -1
        addiu   $t0, $a2, -1
        addu    $a0, $a0, $t0
        addu    $a1, $a1, $t0
1:      copy_bytes
        return

memset:
        move    $v0, $a0
        addu    $a2, $a2, $a0
1:      beq     $a0, $a2, 2f
        nop
        sb      $a1, ($a0)
        addiu   $a0, $a0, 1
        b       1b
        nop
2:      return

.macro compare_bytes
        move    $v0, $zero
again:  beqz    $a2, compared
        nop
        lbu     $t0, ($a0)
        lbu     $t1, ($a1)
        addiu   $a0, $a0, 1
        addiu   $a1, $a1, 1
        addiu   $a2, $a2, -1
        subu    $v0, $t0, $t1
        beqz    $v0, again
        nop
compared:
.end_macro

memcmp:
        compare_bytes
        return

bcmp:
        compare_bytes
        return

strlen:
        move    $v0, $a0
1:      lbu     $t0, ($v0)
        addiu   $v0, $v0, 1
        bnez    $t0, 1b
        nop
        subu    $v0, $v0, $a0
        addiu   $v0, $v0, -1
        return
