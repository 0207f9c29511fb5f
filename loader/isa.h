/* An instruction set: a folder whose manifest, isa.yaml, names a machine and its firmware, and says what a
 * programmer sees of them. docs/instruction-sets.md has the YAML. */
#ifndef LOADER_ISA_H
#define LOADER_ISA_H

#include "machine/firmware.h"

enum { MANIFEST_FORMAT = 1, KEY_BITS_LIMIT = 18 };

typedef enum {
    PORT_PUT,  /* `value` is a byte for the console */
    PORT_SHOW, /* `value` goes to the console in decimal, on a line of its own */
    PORT_GET,  /* `into` gets a byte from the console, or all ones at the end of its input */
    PORT_EXIT, /* the run ends after this step, and `value` is its status */
    PORT_CALL, /* the host serves call number `value`, and `into` gets the result */
} PortKind;

/* Where a device is joined to the datapath. It acts just before each step in which `when` is true. */
typedef struct {
    PortKind kind;
    const Expr *when, *value;
    const Register *into;
    const char *message;   /* for an exit; or NULL */
    const Register *shown; /* follows the message; or NULL */
} Port;

typedef struct {
    const Register *reg;
    uint64_t value;
} Preset;

/* With two more arguments, as many as x86-64 passes in registers. */
enum { CARRIED_LIMIT = 4 };

/* Where an instruction is decoded. The registers, side by side, make a key, and the native engine specialises
 * the microcode from there on for each key that is hot. */
typedef struct {
    uint64_t address;
    GPtrArray *registers; /* Register; the first is the most significant */
    unsigned bits;        /* in all; 0 if the manifest doesn't say */
    /* The slots that go from one key's code to the next in the host's registers. None is in an indexed array.
     */
    unsigned carried[CARRIED_LIMIT], carried_count;
} Decoding;

typedef struct {
    Arena *arena;
    const char *name, *about;
    const char *table_path; /* of the instruction table; or NULL */

    /* Its own copy, in which machine_find also finds the visible registers. */
    Machine *machine;
    const Memory *memory;    /* main memory */
    GPtrArray *registers;    /* Register: the visible ones, in the manifest's order */
    const Register *counter; /* the address of the next instruction, when one begins */
    uint64_t counter_mask;   /* its bits that are that address */

    /* The rest is empty until isa_open_firmware. */
    Firmware *firmware;
    GArray *beginnings; /* uint64_t: the addresses of the words with which an instruction begins */
    GArray *presets;    /* Preset: the state after a reset, beyond the machine's own */
    GArray *ports;      /* Port */
    Decoding decoding;
    const char *abi_path; /* of the description of its host calls; or NULL */

    const Yaml *document;
    const char *folder;
} Isa;

/* Whether `name` is a shipped instruction set, a manifest, or a folder with one. */
bool isa_exists(const char *name);
/* Reads the manifest and the machine, which is all that the macro assembler needs. NULL after errors. */
Isa *isa_open(const char *name, Diagnostics *diagnostics);
/* Opens its firmware, and adds the user's to that, in the writable store. `user_paths` ends in NULL, or
 * is NULL. It may be called again, and then the caller must free the firmware that there was. */
bool isa_open_firmware(Isa *isa, char *const *user_paths, Diagnostics *diagnostics);
/* Assembles its firmware, and leaves that in the folder in the form that loader/prepared.h describes. */
bool isa_prepare(const Isa *isa, const char *folder, Diagnostics *diagnostics);
/* The path of a file that the manifest names. It lasts as long as the instruction set. */
char *isa_path(const Isa *isa, const char *relative);
void isa_free(Isa *isa);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Isa, isa_free)

#endif
