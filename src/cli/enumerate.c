#include "cli/console.h"
#include "cli/draw.h"
#include "cli/stream.h"
#include "cli/survey.h"

#include <inttypes.h>

static const struct flag flags[] = {
    K_FLAG,
    {"min-size", 0, "Q", "list the sets of at least Q vertices (default: 2K-1 or more)"},
    CONDITION_FLAGS,
    {"count", 0, NULL, "print how many there are of each size, and not the sets"},
    {"top", 0, "N", "keep only the N largest"},
    {"max-solutions", 0, "N", "stop after N sets"},
    {"time", 0, "SECONDS", "stop after this much wall time, loading excluded"},
    {"all", 0, NULL, "lift the default limits"},
    {"membership", 0, "FILE", "write a CSV table of the groups and their members"},
    {"overlap", 0, "FILE", "write a CSV table of how many groups two vertices share"},
    DRAW_FLAG,
    {"threads", 'j', "N", "threads to use (default: 1)"},
    {"json", 0, NULL, "print one JSON object"},
    {"quiet", 'q', NULL, "print no progress, summary or advice"},
    INPUT_FLAGS,
    {0}};

static void describe(struct text *help) {
    text_add(help, "A k-plex is maximal if no other vertex can join it. Each is printed once, as a "
                   "line\nthat 'plexbench verify' reads.\n\n");
    survey_describe_limits(help);
    text_add(help, "\n");
    input_describe(help);
}

struct search {
    struct survey *survey;
    struct stream stream;
    struct largest held; /* the sets that wait for the end, to be printed by size */
    bool out_of_memory;
};

static void on_progress(void *context, const plex_progress *progress) {
    struct search *search = context;
    if (!stream_check(&search->stream) || call_value(search->survey->call, "quiet"))
        return;
    /* The line must not come between a thread's clearing it and printing its sets. */
    if (pthread_mutex_trylock(&search->stream.lock) != 0)
        return;
    show_progress("%s: %" PRIu64 " sets, the largest of %u; about %.0f%% searched; Ctrl-C stops",
                  duration_of(progress->seconds).text, progress->count, progress->size,
                  100 * progress->done);
    pthread_mutex_unlock(&search->stream.lock);
}

static bool hold(void *context, uint32_t thread, const uint32_t *vertices, uint32_t size,
                 uint32_t *min_size) {
    (void)thread;
    struct search *search = context;
    search->out_of_memory |= !largest_offer(&search->held, vertices, size);
    if (search->survey->top)
        *min_size = MAX(*min_size, largest_threshold(&search->held));
    return !search->out_of_memory;
}

static bool is_wanted(void *context, uint32_t thread) {
    (void)thread;
    const struct search *search = context;
    return search->stream.state == STREAM_OPEN;
}

static void release_held(struct search *search) {
    struct set_sink sink = stream_sink(&search->stream);
    largest_sort(&search->held);
    for (size_t i = 0; sink.take && i < search->held.count; i++) {
        struct group group = search->held.groups[i];
        sink.take(sink.context, 0, group.vertices, group.size, &(uint32_t){0});
    }
    sink.flush(sink.context, 0);
}

static bool take_outcome(struct search *search, const plex_result *result) {
    struct survey *survey = search->survey;
    plex_list_status status = plex_result_list_status(result);
    if (status != PLEX_LIST_UNFINISHED)
        survey->ending = status == PLEX_LIST_CAPPED ? ENDED_AT_CAP : ENDED_COMPLETE;
    else if (interrupted)
        survey->ending = ENDED_BY_USER;
    else
        survey->ending = search->stream.state == STREAM_OPEN ? ENDED_AT_TIME : ENDED_BY_READER;
    survey->seconds_used += result->seconds;
    survey->largest = result->size;
    survey->count = survey->top ? search->held.count : result->count;
    survey->count_by_size = POOL_ARRAY(&survey->call->pool, uint64_t, (size_t)result->size + 1);
    if (!survey->count_by_size || search->out_of_memory)
        return fail_memory(&survey->call->error);
    for (size_t i = 0; survey->top && i < search->held.count; i++)
        survey->count_by_size[search->held.groups[i].size]++;
    for (uint32_t size = 1; !survey->top && size <= result->size; size++)
        survey->count_by_size[size] = plex_result_count_of_size(result, size);
    return true;
}

static bool find_sets(struct search *search) {
    struct survey *survey = search->survey;
    struct enumeration_options options = {.job = {.threads = survey->threads,
                                                  .interrupt = &interrupted,
                                                  .on_progress = on_progress,
                                                  .listener = search},
                                          .cap = survey->cap,
                                          .sink = stream_sink(&search->stream)};
    if (survey->seconds > 0)
        options.job.seconds = MAX(survey->seconds - survey->seconds_used, 1e-9);
    search->held.limit = (size_t)(survey->chooses_size ? survey->cap : survey->top);
    if (search->held.limit)
        options.sink = (struct set_sink){.take = hold, .flush = is_wanted, .context = search};
    plex_result *result =
        enumerate(survey->input->graph, &survey->question, &options, &survey->call->error);
    if (!result)
        return false;
    release_held(search);
    bool good = take_outcome(search, result);
    plex_result_free(result);
    return good;
}

static bool save_files(const struct survey *survey, struct stream *stream) {
    struct call *call = survey->call;
    const plex_graph *graph = survey->input->graph;
    const char *state = survey_is_selection(survey) ? "top" : "complete";
    if (survey->ending != ENDED_COMPLETE)
        state = "incomplete";
    if (stream->membership.path &&
        !membership_save(&stream->membership, graph, state, &call->error))
        return false;
    if (stream->overlap.path && !overlap_save(&stream->overlap, graph, state, &call->error))
        return false;
    largest_sort(&stream->drawn);
    struct drawing drawing = {.graph = graph,
                              .graph_name = survey->input->instance.name,
                              .kind = question_kind(call, &survey->question),
                              .summary = survey_summary(survey),
                              .warning = survey_warning(survey),
                              .groups = stream->drawn.groups,
                              .count = stream->drawn.count,
                              .total = survey->count,
                              .required = survey->question.containing,
                              .required_count = survey->question.containing_count};
    return call->pool.failed ? fail_memory(&call->error) : draw_save(call, &drawing);
}

static bool search_and_write(struct search *search) {
    struct survey *survey = search->survey;
    struct stream *stream = &search->stream;
    if (survey->chooses_size && !survey_choose_size(survey))
        return false;
    struct text text = {0};
    survey_add_opening(survey, &text);
    stream_print(stream, &text);
    if (stream->state == STREAM_FAILED || !find_sets(search))
        return false;
    survey_add_closing(survey, &text);
    stream_print(stream, &text);
    if (stream->state == STREAM_FAILED)
        return false;
    survey_say(survey);
    return save_files(survey, stream);
}

static enum exit_status survey_graph(struct survey *survey, const struct input *input) {
    struct call *call = survey->call;
    survey->input = input;
    say_load_notes(&input->instance, &input->report);
    if (!question_find_required(call, input->graph, &survey->question) ||
        !question_can_hold(&survey->question, input->graph, &call->error))
        return EXIT_BAD_INPUT;
    console_catch_interrupt(false);
    struct search search = {.survey = survey};
    bool good = stream_open(&search.stream, call, input->graph, survey->threads) &&
                search_and_write(&search);
    stream_close(&search.stream);
    largest_free(&search.held);
    if (!good)
        return EXIT_FAILED;
    return interrupted ? EXIT_INTERRUPTED : EXIT_DONE;
}

static enum exit_status run(struct call *call) {
    struct survey survey;
    if (!survey_from_call(&survey, call))
        return EXIT_BAD_INPUT;
    struct input input;
    enum exit_status status =
        input_open(&input, call) ? survey_graph(&survey, &input) : EXIT_BAD_INPUT;
    input_close(&input);
    return status;
}

const struct subcommand enumerate_command = {"enumerate",
                                             "GRAPH -k K [--min-size Q] [FLAG]...",
                                             "List or count the maximal k-plexes",
                                             flags,
                                             1,
                                             1,
                                             run,
                                             describe};
