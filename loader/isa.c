/* Finds a manifest, and reads what needs only its machine. isa_firmware.c reads the rest. */
#include "loader/isa_read.h"

#include "lib/file.h"
#include "lib/text.h"
#include "loader/open.h"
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

char *isa_file_within(const Isa *isa, const Yaml *name, Diagnostics *diagnostics)
{
    char *path = name && yaml_expect(name, YAML_TEXT, diagnostics) ? isa_path(isa, name->text) : NULL;

    if (!path || g_file_test(path, G_FILE_TEST_EXISTS))
        return path;
    diagnose_error(diagnostics, name->position, "there is no file %s", path);
    return NULL;
}

/* What needs only the machine. */

const void *isa_find_named(const Isa *isa, const Yaml *name, NameKind kind, Diagnostics *diagnostics)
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

Register *isa_read_place(Isa *isa, const Yaml *place, Diagnostics *diagnostics)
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
    Register *reg = isa_read_place(isa, place, diagnostics);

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
    Memory *memory = (Memory *)isa_find_named(isa, name, NAME_MEMORY, diagnostics);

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
    isa->counter = isa_find_named(isa, yaml_get(document, "counter"), NAME_REGISTER, diagnostics);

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
