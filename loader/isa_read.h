/* What the two readers of a manifest share. Each returns NULL after reporting a mistake. */
#ifndef LOADER_ISA_READ_H
#define LOADER_ISA_READ_H

#include "loader/isa.h"

/* These two also return NULL if there is no name. */
char *isa_file_within(const Isa *isa, const Yaml *name, Diagnostics *diagnostics);
const void *isa_find_named(const Isa *isa, const Yaml *name, NameKind kind, Diagnostics *diagnostics);
/* A register, or some of its bits. */
Register *isa_read_place(Isa *isa, const Yaml *place, Diagnostics *diagnostics);

#endif
