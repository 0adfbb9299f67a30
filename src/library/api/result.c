/* What a caller may read of a result. */
#include "solvers/solver.h"

uint32_t plex_result_size(const plex_result *result) {
    return result->size;
}

const uint32_t *plex_result_vertices(const plex_result *result) {
    static const uint32_t none[1]; /* so that the empty graph's k-plex is not NULL */
    return result->size ? result->vertices : none;
}

bool plex_result_optimal(const plex_result *result) {
    return result->size == result->upper_bound;
}

uint32_t plex_result_upper_bound(const plex_result *result) {
    return result->upper_bound;
}

uint64_t plex_result_steps(const plex_result *result) {
    return result->steps;
}

double plex_result_seconds(const plex_result *result) {
    return result->seconds;
}

bool plex_result_trace(const plex_result *result, size_t index, uint32_t *size, uint64_t *step,
                       double *seconds) {
    if (index >= result->trace_count)
        return false;
    if (size)
        *size = result->trace[index].size;
    if (step)
        *step = result->trace[index].step;
    if (seconds)
        *seconds = result->trace[index].seconds;
    return true;
}

size_t plex_result_solution_count(const plex_result *result) {
    return MAX(result->solutions.count, 1);
}

const uint32_t *plex_result_solution(const plex_result *result, size_t index) {
    if (index < result->solutions.count)
        return listing_at(&result->solutions, index);
    return index ? NULL : plex_result_vertices(result);
}

plex_list_status plex_result_list_status(const plex_result *result) {
    if (result->all_listed)
        return PLEX_LIST_COMPLETE;
    return result->solutions.overflowed ? PLEX_LIST_CAPPED : PLEX_LIST_UNFINISHED;
}

uint64_t plex_result_count(const plex_result *result) {
    return result->count;
}

uint64_t plex_result_count_of_size(const plex_result *result, uint32_t size) {
    return result->count && size <= result->size ? result->count_by_size[size] : 0;
}
