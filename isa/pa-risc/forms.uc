* The forms into which instructions are decoded, and the first word of each one's routine.

* A load or a store is the sum of a way to address, LOADS or STORES, and the logarithm of its size.
DISPLACED          = 32
DISPLACED_MODIFIED = 40
INDEXED            = 48
INDEXED_MODIFIED   = 56
LOADS              = 0
STORES             = 4
.alias  is_indexed = decoded[4]
.alias  modifies   = decoded[3]
.alias  is_store   = decoded[2]
.alias  log_size   = decoded[1..0]

* These follow the order of their extension fields.
SHIFTS   = 64
DEPOSITS = 72
.alias  merges = decoded[0]

* A floating-point load or store is the sum of one of these, LOADS or STORES, and its part of the register:
* 0 for the left half, 1 for the right, or WHOLE_REGISTER.
FLOAT_DISPLACED = 112
FLOAT_INDEXED   = 120
WHOLE_REGISTER  = 2

.set    free_form = 1
.macro  form_at name, routine
.const  name = free_form
.set    free_form = free_form + 1
.entry  name
        goto routine
.endmacro

forms:  .table 128
        goto fetch_again        // an empty place in the cache
        form_at BY_OPCODE, by_opcode
        form_at LOAD_OFFSET, load_offset
        form_at AND_FORM, and_registers
        form_at AND_COMPLEMENT, and_complement
        form_at OR_FORM, or_registers
        form_at XOR_FORM, xor_registers
        form_at ADD_LOGICAL, add_logical
        form_at ADD_FORM, add_registers
        form_at ADD_WITH_CARRY, add_with_carry
        form_at ADD_IMMEDIATE, add_immediate
        form_at SUBTRACT_FORM, subtract_registers
        form_at SUBTRACT_WITH_BORROW, subtract_with_borrow
        form_at SUBTRACT_IMMEDIATE, subtract_immediate
        form_at DIVIDE_STEP, divide_step
        form_at UNIT_XOR, unit_xor
        form_at UNIT_ADD, unit_add_complement
        form_at DECIMAL_CORRECT, decimal_correct
        form_at INTERMEDIATE_CORRECT, decimal_correct
        form_at COMPARE_IMMEDIATE, compare_immediate
        form_at COMPARE, compare_registers
        form_at ADD_BRANCH, add_and_branch
        form_at MOVE_BRANCH, move_and_branch
        form_at VARIABLE_BIT_BRANCH, branch_on_variable_bit
        form_at BIT_BRANCH, branch_on_bit
        form_at BRANCH_LINK, branch_and_link
        form_at BRANCH_LINK_REGISTER, branch_and_link_register
        form_at BRANCH_VECTORED, branch_vectored
.assert free_form <= DISPLACED

.repeat 3, n
.entry  DISPLACED + LOADS + n
        goto load_displaced_{n}
.entry  DISPLACED + STORES + n
        goto store_displaced_{n}
.entry  DISPLACED_MODIFIED + LOADS + n
        goto load_modified_{n}
.entry  DISPLACED_MODIFIED + STORES + n
        goto store_modified_{n}
.entry  INDEXED + LOADS + n
        goto load_indexed_{n}
.entry  INDEXED_MODIFIED + LOADS + n
        goto load_indexed_modified_{n}
.endrepeat

.entry  SHIFTS
        goto variable_shift_double
.entry  SHIFTS + 2
        goto shift_double
.entry  SHIFTS + 4
        goto variable_extract_unsigned
        goto variable_extract_signed
        goto extract_unsigned
        goto extract_signed
.entry  DEPOSITS
        goto zero_and_variable_deposit
        goto variable_deposit
        goto zero_and_deposit
        goto deposit

.set    free_form = DEPOSITS + 8
        form_at EXTEND_SIGN, extend_sign
        form_at GATEWAY, gateway
        form_at SET_SHIFT_AMOUNT, set_shift_amount
        form_at FLOAT_OPERATION, float_operation
        form_at FLOAT_TEST, float_test
        form_at MULTIPLY_UNSIGNED, multiply_unsigned
.assert free_form <= FLOAT_DISPLACED

.repeat 3, n
.entry  FLOAT_DISPLACED + LOADS + n
        goto load_float_{n}_displaced
.entry  FLOAT_DISPLACED + STORES + n
        goto store_float_{n}_displaced
.entry  FLOAT_INDEXED + LOADS + n
        goto load_float_{n}_indexed
.entry  FLOAT_INDEXED + STORES + n
        goto store_float_{n}_indexed
.endrepeat
.endtable
