# Linux on PA-RISC, as a 32-bit program sees it. The numbers and layouts are those of the kernel's headers.
# docs/host-calls.md describes the format. The calls for signals are in hosted_signals.uc.
format: 1
word: 4
order: big
elf_machine: 15
start: hosted_start
page: 4096
lowest: 4096

# The firmware keeps decoded instructions and its map of pages above it, where the program has no memory.
# hosted_memory.uc knows where it is, and the order of the first three auxiliary pairs.
stack:
  at: 0x7A000000
  bytes: 0x4000000
  grows: up
  alignment: 64
  pointer: GR30
  vector: GR24
  auxiliary: {3: headers, 4: header_size, 5: header_count, 6: page_size, 9: entry, 17: 100, 23: 0, 25: random, 31: name}

calls:
  1:   {do: exit, status: GR26}
  222: {do: exit, status: GR26}                                                                 # exit_group

  45:  {do: break, address: GR26}
  89:  {do: map, address: GR26, size: GR25, protection: GR24, flags: GR23, file: GR22, offset: GR21 * 4096}
  90:  {do: map, address: GR26, size: GR25, protection: GR24, flags: GR23, file: GR22, offset: GR21}
  91:  {do: unmap, address: GR26, size: GR25}
  125: {do: protect, address: GR26, size: GR25}                                                 # mprotect

  3:   {do: read, file: GR26, buffer: GR25, size: GR24}
  4:   {do: write, file: GR26, buffer: GR25, size: GR24}
  108: {do: read, file: GR26, buffer: GR25, size: GR24, offset: GR23 << 32 | GR22}              # pread64
  109: {do: write, file: GR26, buffer: GR25, size: GR24, offset: GR23 << 32 | GR22}             # pwrite64
  145: {do: read_vector, file: GR26, record: GR25, count: GR24, layout: iovec}
  146: {do: write_vector, file: GR26, record: GR25, count: GR24, layout: iovec}
  19:  {do: seek, file: GR26, offset: "sext(GR25, 64)", whence: GR24}
  140: {do: seek, file: GR26, offset: GR25 << 32 | GR24, record: GR23, whence: GR22, layout: offset}
  93:  {do: truncate, file: GR26, size: "sext(GR25, 64)"}
  200: {do: truncate, file: GR26, size: GR25 << 32 | GR24}
  118: {do: flush, file: GR26}
  148: {do: flush, file: GR26}                                                                  # fdatasync
  6:   {do: close, file: GR26}
  41:  {do: duplicate, file: GR26}
  63:  {do: duplicate, file: GR26, onto: GR25}
  312: {do: duplicate, file: GR26, onto: GR25}                                                  # dup3
  55:  {do: control, file: GR26, command: GR25, value: GR24}
  202: {do: control, file: GR26, command: GR25, value: GR24}                                    # fcntl64
  54:  {do: terminal, file: GR26, command: GR25, record: GR24, layout: termios}                 # ioctl

  5:   {do: open, path: GR26, flags: GR25, mode: GR24}
  8:   {do: open, path: GR26, flags: 0o1401, mode: GR25}                                        # creat
  275: {do: open, folder: GR26, path: GR25, flags: GR24, mode: GR23}
  101: {do: status, path: GR26, record: GR25, layout: stat64}
  198: {do: status, path: GR26, flags: 0x100, record: GR25, layout: stat64}                     # lstat64
  112: {do: status, file: GR26, record: GR25, layout: stat64}
  280: {do: status, folder: GR26, path: GR25, record: GR24, flags: GR23, layout: stat64}
  349: {do: status, folder: GR26, path: GR25, flags: GR24, record: GR22, layout: statx}
  33:  {do: access, path: GR26, mode: GR25}
  287: {do: access, folder: GR26, path: GR25, mode: GR24}
  85:  {do: read_link, path: GR26, buffer: GR25, size: GR24}
  285: {do: read_link, folder: GR26, path: GR25, buffer: GR24, size: GR23}
  39:  {do: make_folder, path: GR26, mode: GR25}
  276: {do: make_folder, folder: GR26, path: GR25, mode: GR24}
  10:  {do: remove, path: GR26}
  40:  {do: remove, path: GR26, flags: 0x200}                                                   # rmdir
  281: {do: remove, folder: GR26, path: GR25, flags: GR24}
  38:  {do: rename, path: GR26, new_path: GR25}
  282: {do: rename, folder: GR26, path: GR25, new_folder: GR24, new_path: GR23}
  12:  {do: change_folder, path: GR26}
  133: {do: change_folder, folder: GR26}
  110: {do: current_folder, buffer: GR26, size: GR25}
  201: {do: list, file: GR26, record: GR25, size: GR24, layout: dirent64}

  13:  {do: clock, rate: 1, record: GR26, layout: time}
  78:  {do: clock, record: GR26, layout: timeval}                                               # gettimeofday
  256: {do: clock, clock: GR26, record: GR25, layout: timespec}
  403: {do: clock, clock: GR26, record: GR25, layout: timespec64}
  43:  {do: clock, clock: 2, rate: 100, record: GR26, layout: tms}                              # times
  77:  {do: clock, clock: 2, record: GR25, layout: rusage}
  257: {do: answer, record: GR25, layout: resolution}                                           # clock_getres
  162: {do: sleep, record: GR26, layout: timespec}
  258: {do: sleep, clock: GR26, flags: GR25, record: GR24, layout: timespec}
  407: {do: sleep, clock: GR26, flags: GR25, record: GR24, layout: timespec64}
  339: {do: random, buffer: GR26, size: GR25}

  20:  {do: answer, result: 2}                                                                  # getpid
  206: {do: answer, result: 2}                                                                  # gettid
  237: {do: answer, result: 2}                                                                  # set_tid_address
  64:  {do: answer, result: 1}                                                                  # getppid
  24:  {do: answer}                                                                             # getuid
  47:  {do: answer}                                                                             # getgid
  49:  {do: answer}                                                                             # geteuid
  50:  {do: answer}                                                                             # getegid
  158: {do: answer}                                                                             # sched_yield
  289: {do: answer}                                                                             # set_robust_list
  59:  {do: answer, record: GR26, layout: utsname}
  76:  {do: answer, record: GR25, layout: rlimit, value: "match GR26 {3: 0x4000000, 7: 1024, _: 0xFFFFFFFF}"}
  # With one thread, FUTEX_WAKE finds nobody waiting. The C library's pthread_once needs that answer.
  210: {do: answer}
  422: {do: answer}

layouts:
  iovec:      {bytes: 8, buffer: 0-3, size: 4-7}
  offset:     {bytes: 8, offset: 0-7}
  time:       {bytes: 4, seconds: 0-3}
  timeval:    {bytes: 8, seconds: 0-3, microseconds: 4-7}
  timespec:   {bytes: 8, seconds: 0-3, nanoseconds: 4-7}
  timespec64: {bytes: 16, seconds: 0-7, nanoseconds: 12-15}
  resolution: {bytes: 8, fixed: {4-7: 1}}
  tms:        {bytes: 16, ticks: 0-3}
  rusage:     {bytes: 72, seconds: 0-3, microseconds: 4-7}
  rlimit:     {bytes: 8, value: 0-3, fixed: {4-7: 0xFFFFFFFF}}
  termios:    {bytes: 36}
  utsname:    {bytes: 390, fixed: {0-64: Linux, 65-129: wcskit, 130-194: 6.1.0, 195-259: wcskit, 260-324: parisc}}
  # An inode's number is cut to 32 bits, or else a program built without large files would be refused the file.
  dirent64:   {bytes: 19, inode: 4-7, next: 8-15, length: 16-17, type: 18}
  stat64:     {bytes: 104, device: 0-7, mode: 16-19, links: 20-23, size: 48-55, block_size: 56-59, blocks: 64-71,
               accessed: 72-75, accessed_ns: 76-79, modified: 80-83, modified_ns: 84-87, changed: 88-91,
               changed_ns: 92-95, inode: 100-103}
  statx:      {bytes: 256, fixed: {0-3: 0x7FF}, block_size: 4-7, links: 16-19, mode: 28-29, inode: 36-39, size: 40-47,
               blocks: 48-55, accessed: 64-71, accessed_ns: 72-75, changed: 96-103, changed_ns: 104-107,
               modified: 112-119, modified_ns: 120-123, device: 140-143}

constants: {
  O_ACCMODE: 3, O_RDONLY: 0, O_WRONLY: 1, O_RDWR: 2, O_APPEND: 0o10, O_NOFOLLOW: 0o200, O_CREAT: 0o400, O_TRUNC: 0o1000,
  O_EXCL: 0o2000, O_DIRECTORY: 0o10000, O_TMPFILE: 0o40000000,
  AT_FDCWD: 0xFFFFFF9C, AT_SYMLINK_NOFOLLOW: 0x100, AT_REMOVEDIR: 0x200, AT_EMPTY_PATH: 0x1000,
  R_OK: 4, W_OK: 2, X_OK: 1, SEEK_SET: 0, SEEK_CUR: 1, SEEK_END: 2, TCGETS: 0x40245410,
  F_DUPFD: 0, F_GETFD: 1, F_SETFD: 2, F_GETFL: 3, F_SETFL: 4, F_DUPFD_CLOEXEC: 1030,
  S_IFIFO: 0o10000, S_IFCHR: 0o20000, S_IFDIR: 0o40000, S_IFBLK: 0o60000, S_IFREG: 0o100000, S_IFLNK: 0o120000,
  S_IFSOCK: 0o140000, DT_DIR: 4, DT_REG: 8, DT_LNK: 10,
  PROT_WRITE: 2, MAP_SHARED: 1, MAP_FIXED: 4, MAP_ANONYMOUS: 0x10,
  CLOCK_REALTIME: 0, CLOCK_MONOTONIC: 1, CLOCK_PROCESS_CPUTIME_ID: 2, CLOCK_THREAD_CPUTIME_ID: 3, CLOCK_MONOTONIC_RAW: 4,
  CLOCK_REALTIME_COARSE: 5, CLOCK_MONOTONIC_COARSE: 6, CLOCK_BOOTTIME: 7, TIMER_ABSTIME: 1}

errors: {
  EPERM: 1, ENOENT: 2, EINTR: 4, EIO: 5, ENXIO: 6, EBADF: 9, EAGAIN: 11, ENOMEM: 12, EACCES: 13, EFAULT: 14, EBUSY: 16,
  EEXIST: 17, EXDEV: 18, ENODEV: 19, ENOTDIR: 20, EISDIR: 21, EINVAL: 22, ENFILE: 23, EMFILE: 24, ENOTTY: 25, ETXTBSY: 26,
  EFBIG: 27, ENOSPC: 28, ESPIPE: 29, EROFS: 30, EMLINK: 31, EPIPE: 32, ERANGE: 34, EDQUOT: 69, EOVERFLOW: 72,
  EOPNOTSUPP: 223, ENOTEMPTY: 247, ENAMETOOLONG: 248, ELOOP: 249, ENOSYS: 251}
