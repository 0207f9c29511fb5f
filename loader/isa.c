#include "loader/isa.h"

#include "lib/file.h"
#include "lib/text.h"
#include "loader/open.h"
#include "loader/prepared.h"
#include "machine/include.h"
#include "machine/lower.h"

#include <string.h>

static const char manifest_name[] = "isa.yaml";

/* Finding the manifest. */

static char *shipped_folder(void)
{
    g_autofree char *data = file_data_folder();

    return g_build_filename(data, "isa", NULL);
}

/* NULL if there is none. */
static char *find_manifest(const char *name)
{
    g_autofree char *shipped = shipped_folder();
    g_autofree char *base = g_path_get_basename(name);
    g_auto(GStrv) places = g_new0(char *, 4);
    unsigned count = 0;

    if (!strchr(name, '/'))
        places[count++] = g_build_filename(shipped, name, manifest_name, NULL);
    places[count++] = g_build_filename(name, manifest_name, NULL);
    if (strcmp(base, manifest_name) == 0)
        places[count++] = g_strdup(name);
    for (unsigned i = 0; i < count; i++)
        if (g_file_test(places[i], G_FILE_TEST_IS_REGULAR))
            return g_strdup(places[i]);
    return NULL;
}

bool isa_exists(const char *name)
{
    g_autofree char *path = find_manifest(name);

    return path != NULL;
}

static void report_unknown(const char *name, Diagnostics *diagnostics)
{
    g_autofree char *shipped = shipped_folder();
    g_autoptr(GDir) folder = g_dir_open(shipped, 0, NULL);
    g_autoptr(GString) names = g_string_new(NULL);

    for (const char *entry = NULL; folder && (entry = g_dir_read_name(folder));)
        if (isa_exists(entry))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", entry);
    diagnose_file(diagnostics, SEVERITY_ERROR, name,
                  "this is neither a folder with an %s nor a shipped instruction set (%s)", manifest_name,
                  names->len ? names->str : "there are none");
}

char *isa_path(const Isa *isa, const char *relative)
{
    return arena_keep(isa->arena,
                      g_path_is_absolute(relative) || strcmp(isa->folder, ".") == 0
                          ? g_strdup(relative)
                          : g_build_filename(isa->folder, relative, NULL),
                      g_free);
}

/* NULL, and an error, if there is no such file. */
static char *file_within(const Isa *isa, const Yaml *name, Diagnostics *diagnostics)
{
    char *path = name && yaml_expect(name, YAML_TEXT, diagnostics) ? isa_path(isa, name->text) : NULL;

    if (!path || g_file_test(path, G_FILE_TEST_EXISTS))
        return path;
    diagnose_error(diagnostics, name->position, "there is no file %s", path);
    return NULL;
}

/* What needs only the machine. */

static const void *find_named(const Isa *isa, const Yaml *name, NameKind kind, Diagnostics *diagnostics)
{
    if (!name || !yaml_expect(name, YAML_TEXT, diagnostics))
        return NULL;

    const void *thing = machine_find(isa->machine, kind, name->text);
    Suggestion suggestion = {.wanted = name->text};

    if (thing && (kind != NAME_REGISTER || !((const Register *)thing)->count))
        return thing;
    if (!thing)
        suggestion_offer_keys(&suggestion, isa->machine->names);
    diagnose_error(diagnostics, name->position, "%s has no %s %s%s", isa->machine->name,
                   kind == NAME_MEMORY ? "memory" : "single register", name->text,
                   suggestion_hint(&suggestion));
    return NULL;
}

/* A register, or some of its bits. NULL after a mistake. */
static Register *read_place(Isa *isa, const Yaml *place, Diagnostics *diagnostics)
{
    Scope scope = {isa->machine, isa->arena, .diagnostics = diagnostics};
    const Syntax *syntax = yaml_expect(place, YAML_TEXT, diagnostics)
                               ? syntax_parse_expression(place->content, isa->arena, diagnostics)
                               : NULL;
    Target target;

    if (!syntax || !lower_target(&scope, syntax, &target))
        return NULL;
    if (target.index || target.memory) {
        diagnose_error(diagnostics, place->position, "what is named here lies in one fixed register");
        return NULL;
    }

    Register *reg = ARENA_NEW(isa->arena, Register);

    *reg = (Register){place->text, place->text, target.width, target.slot, target.low, .is_part = true};
    return reg;
}

static void read_visible(Isa *isa, const Yaml *key, const Yaml *place, Diagnostics *diagnostics)
{
    const Definition *hidden = g_hash_table_lookup(isa->machine->names, key->text);
    Register *reg = read_place(isa, place, diagnostics);

    if (hidden && hidden->kind != NAME_REGISTER) {
        diagnose_error(diagnostics, key->position, "%s has %s already, and it is no register",
                       isa->machine->name, key->text);
    } else if (reg) {
        reg->name = key->text;
        g_ptr_array_add(isa->registers, reg);
    }
}

static void make_visible(Isa *isa, Register *reg)
{
    Definition *definition = ARENA_NEW(isa->arena, Definition);

    *definition = (Definition){NAME_REGISTER, .thing = reg};
    g_hash_table_insert(isa->machine->names, (char *)reg->name, definition);
}

/* A place may name an earlier visible register, but the machine's names come first. So those that hide one
 * of the machine's are put in last. */
static void read_registers(Isa *isa, const Yaml *registers, Diagnostics *diagnostics)
{
    if (!yaml_expect(registers, YAML_MAP, diagnostics))
        return;
    for (unsigned i = 0; i < yaml_count(registers); i++) {
        unsigned count = isa->registers->len;

        read_visible(isa, yaml_key(registers, i), yaml_item(registers, i), diagnostics);
        if (isa->registers->len > count &&
            !g_hash_table_contains(isa->machine->names, yaml_key(registers, i)->text))
            make_visible(isa, isa->registers->pdata[count]);
    }
    for (unsigned i = 0; i < isa->registers->len; i++)
        make_visible(isa, isa->registers->pdata[i]);
}

static bool open_machine(Isa *isa, const Yaml *name, Diagnostics *diagnostics)
{
    if (!yaml_expect(name, YAML_TEXT, diagnostics))
        return false;

    const char *beside = isa_path(isa, name->text);

    isa->machine = machine_open(g_file_test(beside, G_FILE_TEST_EXISTS) ? beside : name->text, diagnostics);
    if (!isa->machine)
        diagnose(diagnostics, SEVERITY_NOTE, name->position, NULL, "the manifest names the machine here");
    return isa->machine != NULL;
}

static void read_memory(Isa *isa, Diagnostics *diagnostics)
{
    const Yaml *name = yaml_get(isa->document, "memory");
    Memory *memory = (Memory *)find_named(isa, name, NAME_MEMORY, diagnostics);

    isa->memory = memory;
    if (memory && memory->contents.words)
        diagnose_error(diagnostics, name->position, "a table can't be main memory");
    else if (memory)
        yaml_choice(yaml_get(isa->document, "addresses_per_word"), "1 2 4 8", &memory->address_shift,
                    diagnostics);
}

static bool read_format(const Yaml *document, Diagnostics *diagnostics)
{
    const Yaml *node = yaml_get(document, "format");
    unsigned format = MANIFEST_FORMAT;

    yaml_unsigned(node, 1, G_MAXINT, &format, diagnostics);
    return format <= MANIFEST_FORMAT ||
           diagnose_error(diagnostics, node->position,
                          "this manifest has format %u, and needs a later wcskit", format);
}

Isa *isa_open(const char *name, Diagnostics *diagnostics)
{
    g_autofree char *path = find_manifest(name);
    unsigned errors = diagnostics->errors;

    if (!path) {
        report_unknown(name, diagnostics);
        return NULL;
    }

    Arena *arena = arena_new();
    g_autoptr(Isa) isa = ARENA_NEW(arena, Isa);
    const Yaml *document = document_read(path, arena, diagnostics);

    *isa = (Isa){arena,
                 .registers = arena_list(arena),
                 .beginnings = arena_array(arena, sizeof(uint64_t)),
                 .presets = arena_array(arena, sizeof(Preset)),
                 .ports = arena_array(arena, sizeof(Port)),
                 .document = document,
                 .folder = arena_keep(arena, g_path_get_dirname(path), g_free)};
    if (!document || !read_format(document, diagnostics) ||
        !yaml_expect_keys(document,
                          "format! name! about machine! firmware! table memory! addresses_per_word registers "
                          "counter! counter_tag begins! "
                          "decodes reset devices",
                          diagnostics) ||
        !open_machine(isa, yaml_get(document, "machine"), diagnostics))
        return NULL;
    yaml_text(yaml_get(document, "name"), &isa->name, diagnostics);
    yaml_text(yaml_get(document, "about"), &isa->about, diagnostics);
    if (yaml_expect(yaml_get(document, "table"), YAML_TEXT, diagnostics))
        isa->table_path = isa_path(isa, yaml_get(document, "table")->text);
    read_registers(isa, yaml_get(document, "registers"), diagnostics);
    isa->counter = find_named(isa, yaml_get(document, "counter"), NAME_REGISTER, diagnostics);

    unsigned tag = 0;

    yaml_unsigned(yaml_get(document, "counter_tag"), 0, 8, &tag, diagnostics);
    isa->counter_mask = UINT64_MAX << tag;
    read_memory(isa, diagnostics);
    return diagnostics->errors == errors ? g_steal_pointer(&isa) : NULL;
}

void isa_free(Isa *isa)
{
    if (isa->firmware)
        firmware_free(isa->firmware);
    if (isa->machine)
        machine_free(isa->machine);
    arena_free(isa->arena);
}

/* What needs the firmware's labels. */

static const Expr *read_expression(Scope *scope, const Yaml *text)
{
    return text && yaml_expect(text, YAML_TEXT, scope->diagnostics) ? lower_text(scope, text->content, NULL)
                                                                    : NULL;
}

static bool read_constant(Scope *scope, const Yaml *text, uint64_t limit, uint64_t *value)
{
    const Expr *expr = read_expression(scope, text);

    if (!expr)
        return false;
    if (expr->reads)
        return diagnose_error(scope->diagnostics, text->position, "this must be a number or a label");
    *value = expr_evaluate(expr, &(Environment){0});
    return *value <= limit || diagnose_error(scope->diagnostics, text->position,
                                             "this is more than 0x%" G_GINT64_MODIFIER "X", limit);
}

static bool reads_only_upc(const Expr *expr)
{
    if (!expr || !expr->reads)
        return true;
    if (expr->op == OP_SLOT)
        return expr->value == SLOT_UPC;
    return expr->op <= OP_SELECT && reads_only_upc(expr->arg[0]) && reads_only_upc(expr->arg[1]) &&
           reads_only_upc(expr->arg[2]);
}

/* An address, or a condition on upc. */
static void read_beginning(Isa *isa, Scope *scope, const Yaml *text)
{
    const Expr *expr = read_expression(scope, text);
    uint64_t size = isa->machine->store_size;
    uint64_t slots[SLOT_UPC + 1] = {0};
    unsigned before = isa->beginnings->len;

    if (!expr)
        return;
    if (!expr->reads || !reads_only_upc(expr)) {
        if (read_constant(scope, text, size - 1, &slots[SLOT_UPC]))
            g_array_append_val(isa->beginnings, slots[SLOT_UPC]);
        return;
    }
    for (; slots[SLOT_UPC] < size; slots[SLOT_UPC]++)
        if (expr_evaluate(expr, &(Environment){.slots = slots}))
            g_array_append_val(isa->beginnings, slots[SLOT_UPC]);
    if (isa->beginnings->len == before)
        diagnose_error(scope->diagnostics, text->position, "this is true of no address");
}

static void read_beginnings(Isa *isa, Scope *scope)
{
    const Yaml *list = yaml_get(isa->document, "begins");

    if (!yaml_count_as_list(list))
        diagnose_error(scope->diagnostics, list->position, "name the word with which an instruction begins");
    for (unsigned i = 0; i < yaml_count_as_list(list); i++)
        read_beginning(isa, scope, yaml_item_as_list(list, i));
}

static bool is_in_indexed_array(const Machine *machine, unsigned slot)
{
    for (unsigned i = 0; i < machine->registers->len; i++) {
        const Register *reg = machine->registers->pdata[i];

        if (reg->is_indexed && slot - reg->slot < reg->count)
            return true;
    }
    return false;
}

static bool read_carried(Isa *isa, const Yaml *node, Decoding *decoding, Diagnostics *diagnostics)
{
    const Register *reg = read_place(isa, node, diagnostics);

    if (!reg)
        return false;
    if (reg->slot < SLOT_FIRST_DESCRIBED || is_in_indexed_array(isa->machine, reg->slot))
        return diagnose_error(
            diagnostics, node->position,
            "only a register of the description that the datapath never indexes can be carried");
    for (unsigned i = 0; i < decoding->carried_count; i++)
        if (decoding->carried[i] == reg->slot)
            return true;
    if (decoding->carried_count == CARRIED_LIMIT)
        return diagnose_error(diagnostics, node->position, "at most %d registers can be carried",
                              CARRIED_LIMIT);
    decoding->carried[decoding->carried_count++] = reg->slot;
    return true;
}

static void read_decoding(Isa *isa, Scope *scope)
{
    const Yaml *node = yaml_get(isa->document, "decodes");
    const Yaml *places = yaml_get(node, "on");
    const Yaml *carried = yaml_get(node, "carries");
    Decoding decoding = {.registers = arena_list(isa->arena)};

    isa->decoding = decoding;
    if (!node || !yaml_expect_keys(node, "at! on! carries", scope->diagnostics) ||
        !read_constant(scope, yaml_get(node, "at"), isa->machine->store_size - 1, &decoding.address))
        return;
    for (unsigned i = 0; i < yaml_count_as_list(places); i++) {
        Register *reg = read_place(isa, yaml_item_as_list(places, i), scope->diagnostics);

        if (!reg)
            return;
        g_ptr_array_add(decoding.registers, reg);
        decoding.bits += reg->width;
    }
    for (unsigned i = 0; i < yaml_count_as_list(carried); i++)
        if (!read_carried(isa, yaml_item_as_list(carried, i), &decoding, scope->diagnostics))
            return;
    if (decoding.bits > KEY_BITS_LIMIT)
        diagnose_error(scope->diagnostics, places->position,
                       "these are %u bits, and at most %d can be decoded", decoding.bits, KEY_BITS_LIMIT);
    else
        isa->decoding = decoding;
}

/* Unless the manifest says otherwise, the machine starts where an instruction does. */
static void read_presets(Isa *isa, Scope *scope)
{
    const Yaml *reset = yaml_get(isa->document, "reset");
    Preset preset = {.reg = isa->machine->registers->pdata[SLOT_UPC]};

    if (isa->beginnings->len) {
        preset.value = g_array_index(isa->beginnings, uint64_t, 0);
        g_array_append_val(isa->presets, preset);
    }
    if (!yaml_expect(reset, YAML_MAP, scope->diagnostics))
        return;
    for (unsigned i = 0; i < yaml_count(reset); i++) {
        preset.reg = find_named(isa, yaml_key(reset, i), NAME_REGISTER, scope->diagnostics);
        if (preset.reg &&
            read_constant(scope, yaml_item(reset, i), bits_mask(preset.reg->width), &preset.value))
            g_array_append_val(isa->presets, preset);
    }
}

static void read_port(Isa *isa, Scope *scope, const Yaml *node)
{
    const Yaml *put = yaml_get(node, "put");
    const Yaml *get = yaml_get(node, "get");
    const Yaml *status = yaml_get(node, "exit");
    const Yaml *show = yaml_get(node, "show");
    Port port = {.kind = put ? PORT_PUT : show ? PORT_SHOW : get ? PORT_GET : PORT_EXIT};

    if (!yaml_expect_keys(node, status ? "when! put show get exit message shows" : "when! put show get exit",
                          scope->diagnostics))
        return;
    if (!!put + !!show + !!get + !!status != 1) {
        diagnose_error(scope->diagnostics, node->position,
                       "a port has exactly one of put, show, get and exit");
        return;
    }
    port.when = lower_check_condition(read_expression(scope, yaml_get(node, "when")), scope->diagnostics);
    port.value = read_expression(scope, put ? put : show ? show : status);
    port.into = find_named(isa, get, NAME_REGISTER, scope->diagnostics);
    yaml_text(yaml_get(node, "message"), &port.message, scope->diagnostics);
    port.shown = find_named(isa, yaml_get(node, "shows"), NAME_REGISTER, scope->diagnostics);
    g_array_append_val(isa->ports, port);
}

static void read_host(Isa *isa, Scope *scope, const Yaml *node)
{
    Port port = {.kind = PORT_CALL};

    if (!node || !yaml_expect_keys(node, "when! number! result! abi!", scope->diagnostics))
        return;
    port.when = lower_check_condition(read_expression(scope, yaml_get(node, "when")), scope->diagnostics);
    port.value = read_expression(scope, yaml_get(node, "number"));
    port.into = find_named(isa, yaml_get(node, "result"), NAME_REGISTER, scope->diagnostics);
    isa->abi_path = file_within(isa, yaml_get(node, "abi"), scope->diagnostics);
    g_array_append_val(isa->ports, port);
}

static void read_devices(Isa *isa, Scope *scope)
{
    const Yaml *devices = yaml_get(isa->document, "devices");

    if (!devices || !yaml_expect_keys(devices, "console host", scope->diagnostics))
        return;

    const Yaml *ports = yaml_get(devices, "console");

    for (unsigned i = 0; i < yaml_count_as_list(ports); i++)
        read_port(isa, scope, yaml_item_as_list(ports, i));
    read_host(isa, scope, yaml_get(devices, "host"));
}

static void read_with_labels(Isa *isa, Diagnostics *diagnostics)
{
    g_autoptr(GHashTable) labels = g_hash_table_new(g_str_hash, g_str_equal);
    Scope scope = {isa->machine, isa->arena, diagnostics, .labels = labels, .loose = true};
    const GArray *symbols = isa->firmware->symbols;

    for (unsigned i = 0; i < symbols->len; i++) {
        Symbol symbol = g_array_index(symbols, Symbol, i);

        if (symbol.exported || !g_hash_table_contains(labels, symbol.name))
            g_hash_table_insert(labels, (char *)symbol.name, expr_constant(isa->arena, symbol.value, 64));
    }
    g_array_set_size(isa->beginnings, 0);
    g_array_set_size(isa->presets, 0);
    g_array_set_size(isa->ports, 0);
    read_beginnings(isa, &scope);
    read_decoding(isa, &scope);
    read_presets(isa, &scope);
    read_devices(isa, &scope);
}

/* The list ends in NULL, and only it is to be freed. NULL after errors. */
static char **firmware_paths(const Isa *isa, Diagnostics *diagnostics)
{
    const Yaml *files = yaml_get(isa->document, "firmware");
    g_autofree char **paths = g_new0(char *, yaml_count_as_list(files) + 1);

    if (!yaml_count_as_list(files))
        diagnose_error(diagnostics, files->position, "name at least one file of firmware");
    for (unsigned i = 0; i < yaml_count_as_list(files); i++) {
        paths[i] = file_within(isa, yaml_item_as_list(files, i), diagnostics);
        if (!paths[i])
            return NULL;
    }
    return *paths ? g_steal_pointer(&paths) : NULL;
}

bool isa_prepare(const Isa *isa, const char *folder, Diagnostics *diagnostics)
{
    g_autofree char **paths = firmware_paths(isa, diagnostics);

    return paths && prepared_make(isa, paths, folder, diagnostics);
}

bool isa_open_firmware(Isa *isa, char *const *user_paths, Diagnostics *diagnostics)
{
    unsigned errors = diagnostics->errors;
    g_autofree char **paths = firmware_paths(isa, diagnostics);

    isa->firmware = paths ? prepared_open(isa, paths, diagnostics) : NULL;
    if (!isa->firmware)
        return false;
    read_with_labels(isa, diagnostics);
    if (user_paths && *user_paths) {
        g_autoptr(GPtrArray) programs =
            programs_open(isa->machine, user_paths, &(OpenOptions){.as_user = true}, diagnostics);

        if (diagnostics->errors == errors)
            programs_load_into(isa->firmware, programs, true, diagnostics);
    }
    return diagnostics->errors == errors;
}
