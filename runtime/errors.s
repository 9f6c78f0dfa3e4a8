### Run-time errors.
###
### The compiler copies into a program only the parts of the runtime that it needs. A part starts
### with a line `## NAME` and has no blank line. Routines take their arguments from $4 on, give
### their result in $2, and change only $2 to $11.

## runtime_fail: reports an error on standard error, and exits with status 3.
# $4: the message. Its bytes 1 and 2 stand for the numbers $6 and $7, its byte 3 for the text at
# $6, and its byte 4 for the line $5.
runtime_fail:
	move   $16, $4			# it never returns, so any register will do
	move   $17, $5
	move   $18, $6
	move   $19, $7
	la     $20, fault_prefix
	jal    runtime_fail_message
	move   $20, $16
	jal    runtime_fail_message
	li     $4, 3
	li     $2, 17
runtime_fail_exit:
	syscall
runtime_fail_message:			# writes the message at $20, piece by piece
	move   $21, $31
runtime_fail_piece:
	move   $5, $20
	li     $9, 5
	jal    runtime_fail_text
	lbu    $9, 0($8)		# what ended the piece
	addiu  $20, $8, 1
	beq    $9, $0, runtime_fail_done
	move   $5, $18
	addiu  $9, $9, -3
	beq    $9, $0, runtime_fail_value
	move   $10, $17
	bgtz   $9, runtime_fail_number
	addiu  $9, $9, 2
	move   $10, $19
	movz   $10, $18, $9
runtime_fail_number:			# the digits of $10, from the last one back
	la     $5, runtime_digits+11
	subu   $8, $0, $10
	slt    $9, $10, $0
	movz   $8, $10, $9
	li     $9, 10
runtime_fail_digit:
	divu   $8, $9
	mflo   $8
	mfhi   $2
	addiu  $2, $2, 48
	addiu  $5, $5, -1
	sb     $2, 0($5)
	bne    $8, $0, runtime_fail_digit
	bgez   $10, runtime_fail_value
	li     $2, 45			# a minus sign
	addiu  $5, $5, -1
	sb     $2, 0($5)
runtime_fail_value:
	li     $9, 1
	jal    runtime_fail_text
	j      runtime_fail_piece
runtime_fail_done:
	move   $31, $21
	jr     $31
runtime_fail_text:			# writes from $5 up to a byte below $9, and leaves $8 there
	addiu  $8, $5, -1
runtime_fail_scan:
	addiu  $8, $8, 1
	lbu    $2, 0($8)
	sltu   $2, $2, $9
	beq    $2, $0, runtime_fail_scan
	subu   $6, $8, $5
	li     $4, 2			# standard error
	li     $2, 15
	syscall
	jr     $31
	.data
	.align 2
runtime_digits:
	.space 12
	.text
