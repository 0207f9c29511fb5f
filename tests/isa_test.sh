#!/usr/bin/env bash
# An instruction set of a user's own, with no C: its manifest, its vectors, and its mistakes.
# shellcheck source=tests/support.sh
. "$SOURCE/tests/support.sh"

own=$SOURCE/tests/data/own-isa
for engine in reference fast native; do
    check "its vectors pass on $engine" prints "5 passed, 0 failed" wcs verify --stats --engine $engine "$own" "$own/cases.jsonl"
    check "$engine counts steps and instructions exactly" complained "microsteps=1500042 instructions=200006"
done
check "coverage counts the words" prints "coverage: 13 of 15 words" wcs verify --coverage "$own" "$own/cases.jsonl"
check "and names those never run" printed "words.uc:24"
check "coverage needs an instruction set" refuses 2 "need an instruction set" wcs verify --coverage model43 "$own/cases.jsonl"
check "a machine can't run its cases" refuses 1 "this one is for an instruction set" wcs verify model43 "$own/cases.jsonl"
echo '{"instructions":1,"initial":{"mem":{"0":"0o700000000000"}}}' >endless.jsonl
endless() { exits 1 wcs verify "$own" endless.jsonl && printed "had not ended after"; }
check "an instruction that never ends fails its case" endless

printf '%s\n' 'set mem[0] 0o300000000000' 'set mem[1] 0o400000000000' 'set mem[2] 0o500000000000' \
    'set A 0x41' 'run' 'print A' >echo.sim
console() { echo z | prints "A = 0x7A" wcs sim --isa "$own" -x echo.sim && printed "A" && printed "status 122: it has ended"; }
check "the console puts, gets and exits" console

sed -e "s|machine: .*|machine: $SOURCE/examples/tiny|" -e "s|words.uc|$own/words.uc|" \
    -e 's/^memory: mem/&\naddresses_per_word: 4/' "$own/isa.yaml" >isa.yaml
echo '{"instructions":1,"initial":{"mem":{"0":"0x3","0xC":"0x9"}},"final":{"regs":{"A":"0x9"}}}' >bytes.jsonl
check "vectors can address parts of words" prints "1 passed" wcs verify . bytes.jsonl
sed -i 's/0xC/0xD/' bytes.jsonl
check "but name only whole ones" refuses 1 "0xD is not the address of a whole word" wcs verify . bytes.jsonl
printf '%s\n' 'set mem[0] 3' 'set mem[0xC] 9' 'next' 'print A' >bytes.sim
check "scripts address them alike" prints "A = 0x9" wcs sim --isa . -x bytes.sim

printf '%s\n' '.import next' '.dispatch entries[0x400 + 2 * 0o003] = mine' 'mine: R16 <- R16 + 7, goto next' >mine.uc
echo '{"instructions":1,"initial":{"mem":{"0":"0o3000"}},"final":{"regs":{"A":"0x7","IC":"0x1"}}}' >mine.jsonl
check "a user's firmware can take an opcode, and return to a native label" \
    prints "1 passed" wcs verify --firmware mine.uc h6180 mine.jsonl

# wrong TEXT SED-COMMAND: the manifest, so changed, is refused.
wrong() {
    rm -rf copy && cp -R "$own" copy && chmod -R u+w copy
    sed -i -e "s|machine: .*|machine: $SOURCE/examples/tiny|" -e "$2" copy/isa.yaml
    refuses 1 "$1" wcs verify copy "$own/cases.jsonl" && complained "copy/isa.yaml:"
}
while IFS='|' read -r text change; do
    check "a manifest is refused: $text" wrong "$text" "$change"
done <<'ROWS'
needs a later wcskit|s/format: 1/format: 2/
did you mean counter|s/counter:/countr:/
neither a file nor a shipped machine|s/machine: .*/machine: absent/
there is no file copy/absent.uc|s/words.uc/absent.uc/
nothing is named fetched|s/begins: fetch/begins: fetched/
this must be a number or a label|s/begins: fetch/begins: acc/
at most 18 can be decoded|s/on: "R7.3..0."/on: R7/
at most 4 registers can be carried|s/carries: R7/carries: [R1, R2, R3, R4, R4, R5]/
never indexes can be carried|s/carries: R7/carries: upc/
has no memory core|s/memory: mem/memory: core/
has no single register R|s/counter: PC/counter: R/
lies in one fixed register|s/A: acc/A: "mem[0]"/
and it is no register|s/A: acc/alu: acc/
this is more than 0xFFF|s/PC: 0/PC: 4096/
exactly one of put, show, get and exit|s/get: A/get: A, put: A/
ROWS

mkdir low
cat >low/machine.yaml <<'END'
format: 1
name: low
word: {width: 2, fields: {OUT: {bits: 0, active: low}, k: {bits: 1}}}
state: {PC: {width: 8}}
memories: {mem: {width: 8, size: 4}}
datapath: upc <- 0
vocabulary: {"odd {n:number}": {when: n & 1 == 1, k: 1}}
END
printf '%s\n' 'format: 1' 'name: low' 'machine: .' 'firmware: low.uc' 'memory: mem' 'registers: {PC: PC}' 'counter: PC' \
    'begins: 0' 'devices: {console: [{put: PC, when: OUT}]}' >low/isa.yaml
echo OUT >low/low.uc
warns_of_port() { exits 0 wcs check low && complained "isa.yaml:9:37: warning: OUT is active low"; }
check "a port on a bare active-low signal draws a warning" warns_of_port
cp -R low indexed
sed -i -e 's/^state: {/&X: {width: 2, count: 4}, /' -e 's/upc <- 0/&; X[X[0]] <- 1/' indexed/machine.yaml
echo 'decodes: {at: 0, on: PC, carries: X3}' >>indexed/isa.yaml
check "an element of an indexed array can't be carried" refuses 1 "never indexes can be carried" wcs check indexed
check "a condition of the vocabulary that fails is shown" \
    refuses 1 '"odd {n:number}" can be encoded when n & 1 == 1' wcs asm -m low - -f words <<<"odd 2"
echo "load 1" >program.s
check "a program given as firmware gets a hint" refuses 1 "program.s: note: this was read as firmware" wcs sim --isa low program.s
