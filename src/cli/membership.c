#include "cli/membership.h"

#include "cli/csv_file.h"

#include <stdlib.h>
#include <unistd.h>

/* Beside the table, where there must be room for it anyway. A device's folder takes no file. */
static FILE *open_nameless(const char *beside) {
    struct pool pool = {0};
    struct text name = {0};
    text_printf(&name, "%s/.partial-XXXXXX", path_folder(&pool, beside));
    int descriptor = name.failed || starts_with(beside, "/dev/") ? -1 : mkstemp(name.data);
    if (descriptor >= 0)
        unlink(name.data);
    text_free(&name);
    pool_release(&pool);
    return descriptor < 0 ? tmpfile() : fdopen(descriptor, "w+");
}

bool membership_open(struct membership *membership, const char *path, plex_error *error) {
    *membership = (struct membership){.path = path, .waiting = open_nameless(path)};
    return membership->waiting || fail_errno(error, path, "write");
}

bool membership_add(struct membership *membership, const uint32_t *vertices, uint32_t size,
                    plex_error *error) {
    membership->count++;
    membership->largest = MAX(membership->largest, size);
    if (fwrite(&size, sizeof size, 1, membership->waiting) != 1 ||
        fwrite(vertices, sizeof *vertices, size, membership->waiting) != size)
        return fail_errno(error, membership->path, "write");
    return true;
}

static bool copy_groups(struct membership *membership, uint32_t *vertices, struct csv_file *csv,
                        plex_error *error) {
    if (fseek(membership->waiting, 0, SEEK_SET) != 0)
        return fail_errno(error, membership->path, "write");
    for (uint64_t number = 1; number <= membership->count && csv_file_is_good(csv); number++) {
        uint32_t size = 0;
        if (fread(&size, sizeof size, 1, membership->waiting) != 1 ||
            fread(vertices, sizeof *vertices, size, membership->waiting) != size)
            return fail_errno(error, membership->path, "write");
        for (uint32_t i = 0; i < size; i++) {
            csv_file_count(csv, number);
            csv_file_vertex(csv, vertices[i]);
            csv_file_count(csv, size);
            csv_file_end_row(csv);
        }
    }
    return true;
}

bool membership_save(struct membership *membership, const plex_graph *graph, const char *state,
                     plex_error *error) {
    uint32_t *vertices = allocate(membership->largest, sizeof *vertices);
    if (!vertices)
        return fail_memory(error);
    struct csv_file csv = {.graph = graph, .state = state};
    bool saved = csv_file_open(&csv, membership->path, "group,vertex,size", error);
    if (saved)
        saved = csv_file_close(&csv, copy_groups(membership, vertices, &csv, error), error);
    free(vertices);
    return saved;
}

void membership_close(struct membership *membership) {
    if (membership->waiting)
        fclose(membership->waiting);
}
