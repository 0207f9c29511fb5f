* Shift double, extract and deposit.

.define put_field(operation) = GR(rt) <- operation, width 32, goto field_conditions + relation

set_shift_amount:
        CR(11) <- GR(r1)[4..0], goto next

variable_shift_double:
        result <- GR(r1) << 32
        result <- result | GR(rb)
        result <- result >> shift_amount
        put_field(result)
shift_double:
        result <- GR(r1) << 32
        result <- result | GR(rb)
        result <- result >> distance
        put_field(result)

* `immediate` has a 1 for each bit of the field, and `distance` is how far that lies from the right.
extract_unsigned:
        partial <- GR(rb) & immediate
        put_field(partial >> distance)

* `immediate` multiplies the field to the left end of the word, and `distance` brings it back.
extract_signed:
        partial <- GR(rb) * immediate
        put_field(shift_signed(partial, distance))

* The same for a field at the right end.
extend_sign:
        partial <- GR(rb) << distance
        put_field(shift_signed(partial, distance))

* In these two, `immediate` has a 1 for each bit of the result's field, and `distance` is the count of the others.
variable_extract_unsigned:
        result <- shift_amount ^ 31
        result <- GR(rb) >> result[4..0]
        put_field(result & immediate)
variable_extract_signed:
        result <- shift_amount ^ 31
        result <- shift_signed(GR(rb), result[4..0]), width 32
        result <- result << distance
        put_field(shift_signed(result, distance))

* A deposit takes GR(rb). `immediate` has a 1 for each bit of the field, which a variable deposit has yet to move.
zero_and_variable_deposit:
        partial <- GR(rb) & immediate
        place <- shift_amount ^ 31
        put_field(partial << place[4..0])
variable_deposit:
        place <- shift_amount ^ 31
        immediate <- immediate << place[4..0]
        result <- GR(rb) << place[4..0], goto merge_field
zero_and_deposit:
        result <- GR(rb) << distance
        put_field(result & immediate)
deposit:
        result <- GR(rb) << distance
merge_field:
        result <- result ^ GR(rt)
        result <- result & immediate
        put_field(result ^ GR(rt))
