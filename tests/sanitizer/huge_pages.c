/* Linked into every program of a sanitized build. The sanitizer keeps 6 MB of tables in .bss, writes
 * them at random, and reads them whole at the end. In small pages that is a third of a short run. */
#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier): for madvise
#include <stdint.h>
#include <sys/mman.h>

#ifdef __linux__
#include <linux/mman.h>
#endif

#ifdef MADV_COLLAPSE
enum { HUGE_PAGE = 2 << 20 };

/* The linker's marks round .bss, and what makes it start at the border of a huge page. */
extern char edata[], end[];
__attribute__((used)) static _Alignas(HUGE_PAGE) char border;

static void ask_for_huge_pages(void) {
  char *first = edata + -(uintptr_t)edata % HUGE_PAGE;
  /* A refusal costs only time. */
  madvise(first, end - first, MADV_HUGEPAGE);
  madvise(first, end - first, MADV_COLLAPSE);
}

/* Before the libraries' constructors, which allocate. */
__attribute__((used,
               section(".preinit_array"))) static void (*const early)(void) = ask_for_huge_pages;
#endif
