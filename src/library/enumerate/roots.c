#include "enumerate/roots.h"

#include "enumerate/lists.h"

struct roots {
    const struct stage *stage;
    struct collection *collection;
    struct effort *first;
    struct effort start;
    _Atomic int64_t left;
    _Atomic double *done;
};

static void work(struct roots *roots, struct effort *effort) {
    const struct stage *stage = roots->stage;
    struct collector collector;
    struct list_search lists;
    bool opened = collector_open(&collector, roots->collection, effort, stage->ranking.graph->n);
    if (!list_search_init(&lists, stage, &collector) || !opened)
        collector_give_up(&collector);
    while (collector_spend(&collector, 16)) {
        int64_t root = --roots->left;
        if (root < 0)
            break;
        list_search_root(&lists,
                         root < stage->roots ? (uint32_t)root : stage_first_required(stage));
        *roots->done = 1 - (double)root / (stage->roots + 1);
    }
    list_search_destroy(&lists);
    collector_close(&collector);
    if (effort->lane->stopped)
        roots->collection->cut_short = true;
}

static void run_worker(uint32_t index, void *context) {
    struct roots *roots = context;
    if (!index) {
        work(roots, roots->first);
        return;
    }
    struct lane lane = lane_start(roots->collection->job, index);
    struct effort own = roots->start;
    own.lane = &lane;
    work(roots, &own);
    lane_end(&lane);
}

void enumerate_roots(const struct stage *stage, struct collection *collection,
                     struct effort *effort, _Atomic double *done) {
    struct roots roots = {stage, collection, effort, *effort, stage->roots + (stage->required > 0),
                          done};
    job_run_threads(collection->job, job_threads(collection->job), run_worker, &roots);
}
