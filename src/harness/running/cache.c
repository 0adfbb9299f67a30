#include "running/cache.h"

#include "base/files.h"
#include "running/planning.h"

#include <stdlib.h>

bool cache_open(struct cache *cache, const struct spec *spec) {
    *cache = (struct cache){.spec = spec,
                            .graphs = allocate(spec->instance_count, sizeof *cache->graphs),
                            .budget = spec->memory_mb << 20};
    if (!cache->graphs)
        return false;
    pthread_mutex_init(&cache->lock, NULL);
    pthread_cond_init(&cache->changed, NULL);
    for (size_t i = 0; i < spec->instance_count; i++) {
        cache->graphs[i].bytes = instance_bytes(&spec->instances[i].graph);
        pthread_mutex_init(&cache->graphs[i].converting, NULL);
    }
    return true;
}

void cache_close(struct cache *cache) {
    for (size_t i = 0; i < cache->spec->instance_count; i++) {
        plex_graph_free(cache->graphs[i].graph);
        json_decref(cache->graphs[i].identity);
        pthread_mutex_destroy(&cache->graphs[i].converting);
    }
    pthread_cond_destroy(&cache->changed);
    pthread_mutex_destroy(&cache->lock);
    free(cache->graphs);
}

static bool add_identity(json_t *object, const plex_graph *graph) {
    struct pool pool = {0};
    struct graph_identity identity = identity_of(graph, &pool);
    bool good = !pool.failed && graph_identity_to_json(&identity, object);
    pool_release(&pool);
    return good;
}

/* Called with the lock, which it lets go while it loads. */
static bool try_load(struct cache *cache, size_t index) {
    struct cached *cached = &cache->graphs[index];
    if (cached->state != CACHE_WAITING || !cached->users ||
        (cache->used && cache->used + cached->bytes > cache->budget))
        return false;
    cached->state = CACHE_LOADING;
    cache->used += cached->bytes;
    pthread_mutex_unlock(&cache->lock);
    const struct instance *instance = &cache->spec->instances[index].graph;
    struct load_report report;
    plex_error error;
    plex_graph *graph = instance_load(instance, &report, &error);
    json_t *identity = json_object();
    if (graph && !(add_identity(identity, graph) || fail_memory(&error))) {
        plex_graph_free(graph);
        graph = NULL;
    }
    pthread_mutex_lock(&cache->lock);
    cache->on_load(instance, &report, graph ? NULL : &error);
    cached->graph = graph;
    cached->identity = identity;
    cached->state = graph ? CACHE_READY : CACHE_BROKEN;
    cache->used -= cached->bytes;
    cached->bytes = graph ? 8 * graph->m + 8 * (size_t)graph->n : 0;
    cache->used += cached->bytes;
    pthread_cond_broadcast(&cache->changed);
    return true;
}

struct cached *cache_acquire(struct cache *cache, size_t index) {
    struct cached *cached = &cache->graphs[index];
    pthread_mutex_lock(&cache->lock);
    while (cached->state < CACHE_READY) {
        /* While another thread loads this graph, the next one is worth loading. */
        size_t wanted = index + (cached->state == CACHE_LOADING);
        if (wanted == cache->spec->instance_count || !try_load(cache, wanted))
            pthread_cond_wait(&cache->changed, &cache->lock);
    }
    pthread_mutex_unlock(&cache->lock);
    return cached;
}

void cache_release(struct cache *cache, size_t index) {
    struct cached *cached = &cache->graphs[index];
    pthread_mutex_lock(&cache->lock);
    if (!--cached->users && cached->state >= CACHE_READY) {
        plex_graph_free(cached->graph);
        cached->graph = NULL;
        cache->used -= cached->bytes;
        pthread_cond_broadcast(&cache->changed);
    }
    pthread_mutex_unlock(&cache->lock);
}

bool cached_convert(struct cached *cached, enum written_format format, const char *path,
                    plex_error *error) {
    struct pool pool = {0};
    pthread_mutex_lock(&cached->converting);
    bool good = is_file(path) || (make_folders(path_folder(&pool, path), error) &&
                                  graph_save(cached->graph, format, path, error));
    pthread_mutex_unlock(&cached->converting);
    pool_release(&pool);
    return good;
}
