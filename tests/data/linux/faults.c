/* Which references fault, as memory is given, protected and taken back. */
#include "expect.h"

#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { PAGE = 4096, LARGE = 200 * PAGE, BOTH = PROT_READ | PROT_WRITE };

static sigjmp_buf escape;
static void *volatile culprit;
static volatile int code;
static volatile double sink;

static void leave(int signal, siginfo_t *information, void *context)
{
    (void)context;
    culprit = information->si_addr;
    code = information->si_code;
    siglongjmp(escape, signal);
}

/* Each gives the si_code of a fault at that address, or 0 if there is no fault. */
#define OUTCOME(address, action) \
    (sigsetjmp(escape, 1) ? (culprit == (void *)(address) ? code : -1) : ((action), 0))
#define LOAD(type, address) OUTCOME(address, sink = *(volatile __typeof__(type) *)(address))
#define STORE(type, address) OUTCOME(address, *(volatile __typeof__(type) *)(address) = (type)sink)
#define JUMP(address) OUTCOME(address, ((void (*)(void))(address))())

static void check_wild(void)
{
    static const uintptr_t addresses[] = {0x1000,     0x12345678, 0x7E000000, 0x7F000080,
                                          0x80000000, 0xDEADBEE8, 0xFAFFFFF8};

    for (volatile unsigned i = 0; i < sizeof addresses / sizeof *addresses; i++) {
        char *volatile address = (char *)addresses[i];

        EXPECT(LOAD(char, address) == SEGV_MAPERR && STORE(char, address) == SEGV_MAPERR);
        EXPECT(LOAD(short, address) == SEGV_MAPERR && STORE(short, address) == SEGV_MAPERR);
        EXPECT(LOAD(int, address) == SEGV_MAPERR && STORE(int, address) == SEGV_MAPERR);
        EXPECT(LOAD(float, address) == SEGV_MAPERR && STORE(float, address) == SEGV_MAPERR);
        EXPECT(LOAD(double, address) == SEGV_MAPERR && STORE(double, address) == SEGV_MAPERR);
        EXPECT(JUMP(address) == SEGV_MAPERR);
        FAILS(EFAULT, syscall(SYS_rt_sigprocmask, SIG_BLOCK, address, NULL, 8));
    }
}

static void check_constants(void)
{
    static const double constant = 2;
    const void *volatile text = "text", *volatile number = &constant;

    EXPECT(LOAD(char, text) == 0 && STORE(char, text) == SEGV_ACCERR);
    EXPECT(LOAD(double, number) == 0 && STORE(double, number) == SEGV_ACCERR &&
           STORE(int, number) == SEGV_ACCERR);
    EXPECT(mprotect((void *)((uintptr_t)number & -PAGE), PAGE, BOTH | PROT_EXEC) == 0 &&
           STORE(double, number) == 0);
}

static void check_mappings(void)
{
    char *volatile area = mmap(NULL, LARGE, BOTH, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    for (volatile int offset = 0; offset < LARGE; offset += PAGE)
        EXPECT(STORE(int, area + offset) == 0);
    EXPECT(LOAD(char, area - 1) == SEGV_MAPERR);
    EXPECT(mprotect(area, PAGE, PROT_NONE) == 0 && LOAD(int, area) > 0 && LOAD(int, area + PAGE) == 0);
    EXPECT(mprotect(area, PAGE, PROT_READ) == 0 && LOAD(int, area) == 0 && STORE(int, area) == SEGV_ACCERR);
    EXPECT(STORE(double, area) == SEGV_ACCERR && STORE(int, area + PAGE) == 0);
    EXPECT(mprotect(area, 1, BOTH) == 0 && STORE(int, area) == 0);
    EXPECT(munmap(area + PAGE, LARGE - 2 * PAGE) == 0);
    for (volatile int offset = PAGE; offset < LARGE - PAGE; offset += PAGE)
        EXPECT(LOAD(int, area + offset) == SEGV_MAPERR);
    EXPECT(LOAD(char, area + PAGE - 1) == 0 && LOAD(char, area + LARGE - PAGE) == 0);
    FAILS(ENOMEM, mprotect(area, PAGE + 1, BOTH));
    FAILS(EINVAL, mprotect(area + 1, 1, BOTH));
    EXPECT(LOAD(int, area + PAGE) == SEGV_MAPERR);
}

static void check_heap(void)
{
    char *volatile end = (char *)(((uintptr_t)sbrk(0) + PAGE - 1) & -PAGE);

    EXPECT(STORE(char, end - 1) == 0 && STORE(char, end) == SEGV_MAPERR);
    EXPECT(brk(end + 1) == 0 && STORE(char, end) == 0 && STORE(char, end + PAGE) == SEGV_MAPERR);
    EXPECT(brk(end) == 0 && LOAD(char, end) == SEGV_MAPERR && LOAD(char, end - 1) == 0);
}

int main(void)
{
    EXPECT(sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = leave, .sa_flags = SA_SIGINFO}, NULL) == 0);
    check_wild();
    check_constants();
    check_mappings();
    check_heap();
    return failures;
}
