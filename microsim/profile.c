#include "microsim/profile.h"

/* One step in so many is still usual; and one in so many may go against what is foretold. */
enum { USUAL_SHARE = 32, SURPRISE_SHARE = 16 };

Profile *profile_new(uint64_t address_count)
{
    Profile *profile = g_new(Profile, 1);

    *profile = (Profile){g_new0(Visits *, address_count), g_ptr_array_new_with_free_func(g_free)};
    return profile;
}

void profile_clear(Profile *profile)
{
    for (unsigned i = 0; i < profile->visited->len; i++) {
        const Visits *visits = profile->visited->pdata[i];

        profile->at[visits->address] = NULL;
        g_array_unref(visits->edges);
    }
    g_ptr_array_set_size(profile->visited, 0);
}

void profile_free(Profile *profile)
{
    profile_clear(profile);
    g_ptr_array_unref(profile->visited);
    g_free(profile->at);
    g_free(profile);
}

static Edge *find_edge(const Visits *visits, uint64_t to)
{
    for (unsigned i = 0; visits && i < visits->edges->len; i++)
        if (g_array_index(visits->edges, Edge, i).to == to)
            return &g_array_index(visits->edges, Edge, i);
    return NULL;
}

void profile_note(Profile *profile, uint64_t from, uint64_t to, uint64_t count)
{
    Visits *visits = profile->at[from];
    Edge *edge = find_edge(visits, to);

    if (!visits) {
        visits = profile->at[from] = g_new(Visits, 1);
        *visits = (Visits){from, 0, g_array_new(FALSE, FALSE, sizeof(Edge))};
        g_ptr_array_add(profile->visited, visits);
    }
    visits->count += count;
    if (!edge) {
        g_array_append_val(visits->edges, ((Edge){to, count}));
        return;
    }
    edge->count += count;

    /* A dispatch has many edges, so the busy ones work their way to the front. */
    if (edge != (Edge *)visits->edges->data && edge->count > edge[-1].count) {
        Edge busier = *edge;

        *edge = edge[-1];
        edge[-1] = busier;
    }
}

uint64_t profile_visits(const Profile *profile, uint64_t address)
{
    return profile->at[address] ? profile->at[address]->count : 0;
}

uint64_t profile_count(const Profile *profile, uint64_t from, uint64_t to)
{
    const Edge *edge = find_edge(profile->at[from], to);

    return edge ? edge->count : 0;
}

bool profile_is_usual(uint64_t count, uint64_t all)
{
    return count > all / USUAL_SHARE;
}

bool profile_foretells(const Profile *profile, uint64_t from, uint64_t *to)
{
    const Visits *visits = profile->at[from];

    for (unsigned i = 0; visits && i < visits->edges->len; i++) {
        Edge edge = g_array_index(visits->edges, Edge, i);

        *to = edge.to;
        if (visits->count - edge.count <= visits->count / SURPRISE_SHARE)
            return true;
    }
    return false;
}
