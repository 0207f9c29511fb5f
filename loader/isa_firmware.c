/* Opens an instruction set's firmware, and reads the parts of the manifest that need its labels. */
#include "loader/isa_read.h"

#include "loader/open.h"
#include "loader/prepared.h"
#include "machine/lower.h"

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
    const Register *reg = isa_read_place(isa, node, diagnostics);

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
        Register *reg = isa_read_place(isa, yaml_item_as_list(places, i), scope->diagnostics);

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
        preset.reg = isa_find_named(isa, yaml_key(reset, i), NAME_REGISTER, scope->diagnostics);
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
    port.into = isa_find_named(isa, get, NAME_REGISTER, scope->diagnostics);
    yaml_text(yaml_get(node, "message"), &port.message, scope->diagnostics);
    port.shown = isa_find_named(isa, yaml_get(node, "shows"), NAME_REGISTER, scope->diagnostics);
    g_array_append_val(isa->ports, port);
}

static void read_host(Isa *isa, Scope *scope, const Yaml *node)
{
    Port port = {.kind = PORT_CALL};

    if (!node || !yaml_expect_keys(node, "when! number! result! abi!", scope->diagnostics))
        return;
    port.when = lower_check_condition(read_expression(scope, yaml_get(node, "when")), scope->diagnostics);
    port.value = read_expression(scope, yaml_get(node, "number"));
    port.into = isa_find_named(isa, yaml_get(node, "result"), NAME_REGISTER, scope->diagnostics);
    isa->abi_path = isa_file_within(isa, yaml_get(node, "abi"), scope->diagnostics);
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
        paths[i] = isa_file_within(isa, yaml_item_as_list(files, i), diagnostics);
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
