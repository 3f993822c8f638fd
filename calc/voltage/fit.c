/* Branch and bound. For a given code the cold and hot sides are independent, and each is a walk
 * outward from the middle through two or three regions. The first pass finds the best margin; the
 * second, among the curves that have it, the least distance from the centre; the third, the lowest
 * codes that give both. Scores are integers, so that ties are real ties and every machine picks the
 * same winner. */
#include "calc/voltage/fit.h"

#include <stdlib.h>
#include <string.h>

#define OUT_OF_BOUNDS INT64_MIN
#define NO_LIMIT (INT64_MAX / 2)
#define HIGHEST_V 64.0 /* keeps the sum of squares within 63 bits */

enum { WALKS_OF_AN_EASY_FIT = 2000 };

typedef struct {
    int64_t lo_nv;
    int64_t hi_nv;
    int min_level;
    int max_level;
    int best_level;
} Goal;

typedef struct {
    int64_t margin_nv;
    int64_t squares; /* of twice the distance from the centre, in µV */
} Score;

/* A half-curve: its slopes and then its breakpoints, each from cold to hot. */
typedef struct {
    int codes[5];
} Shape;

/* Positions count sensor codes outward from the middle, which is position 0. */
typedef struct {
    Side side;
    int first; /* the positions that are in the panel's range */
    int last;
    int hold;
    int break_count;
    int break_at[BREAK_CODES]; /* rising */
    int rise[SLOPE_CODES];     /* eighths a position */
    int least_rise;
    int most_rise;
    Goal goals[SENSOR_CODES];
    int64_t least_squares_after[SENSOR_CODES];
} Half;

typedef struct {
    const FitProblem *problem;
    int64_t level_nv[VLCD_CODES];
    int top_level;
    int slope_count;
    Half halves[2];
    bool middle_counts;
    long walks;

    /* The search under way. A curve must have at least this margin and at most these squares. */
    const Half *half;
    enum { BY_MARGIN, BY_SQUARES, BY_CODES } pass;
    Score bound;
    Shape shape;
    Shape best_shape;
    bool found;
} Search;

static int64_t nanovolts(double volts) {
    return llround(clamp(volts, 0, HIGHEST_V) * 1e9);
}

static int64_t least(int64_t left, int64_t right) {
    return left < right ? left : right;
}

static Goal goal_for(VlcdScale scale, FitTarget target) {
    Goal goal = {nanovolts(target.window.lo_v), nanovolts(target.window.hi_v), 0, scale.max_code,
                 0};
    goal.min_level = max_int(vlcd_nearest_code(scale, target.floor_v) - 1, 0);
    while (goal.min_level <= scale.max_code &&
           vlcd_volts(scale, goal.min_level) <= target.floor_v + EPSILON)
        goal.min_level++;
    if (target.ceiling_v < vlcd_volts(scale, scale.max_code))
        goal.max_level = min_int(vlcd_nearest_code(scale, target.ceiling_v) + 1, scale.max_code);
    while (goal.max_level >= 0 && vlcd_volts(scale, goal.max_level) > target.ceiling_v + EPSILON)
        goal.max_level--;
    int centre = vlcd_nearest_code(scale, (double)(goal.lo_nv + goal.hi_nv) / 2e9);
    goal.best_level =
        clamp_int(clamp_int(centre, goal.min_level, goal.max_level), 0, scale.max_code);
    return goal;
}

int fit_one_code(VlcdScale scale, FitTarget target) {
    Goal goal = goal_for(scale, target);
    return goal.min_level <= goal.max_level ? goal.best_level : UNSET;
}

static inline Score score_at(const Search *search, const Goal *goal, int level) {
    if (level < goal->min_level || level > goal->max_level)
        return (Score){OUT_OF_BOUNDS, 0};
    int64_t above_nv = search->level_nv[level] - goal->lo_nv;
    int64_t below_nv = goal->hi_nv - search->level_nv[level];
    int64_t offset_uv = (above_nv - below_nv) / 1000;
    return (Score){least(above_nv, below_nv), offset_uv * offset_uv};
}

/* The eighths include the code, so only a level that is clamped to 0 can be negative. */
static inline int level_of(const Search *search, int eighths) {
    return min_int(max_int(eighths, 0) / 8, search->top_level);
}

static inline int counts_between(const Half *half, int from, int to) {
    return min_int(to, half->hold) - min_int(from, half->hold);
}

static inline bool within_bound(const Search *search, Score score, int at) {
    return score.margin_nv >= search->bound.margin_nv &&
           (search->pass == BY_MARGIN ||
            score.squares + search->half->least_squares_after[at] <= search->bound.squares);
}

/* Whether any rise between the two could end with enough margin at the far end. */
static bool can_reach_end(const Search *search, int at, int eighths, int least_rise,
                          int most_rise) {
    const Half *half = search->half;
    if (at >= half->last)
        return true;
    const Goal *goal = &half->goals[half->last];
    int counts = counts_between(half, at, half->last);
    int level = clamp_int(goal->best_level, level_of(search, eighths + least_rise * counts),
                          level_of(search, eighths + most_rise * counts));
    return score_at(search, goal, level).margin_nv >= search->bound.margin_nv;
}

/* The least squares that the positions after `from` can add, if each could take any level that the
 * steepest slopes reach. It prunes where the window runs away faster than the chip can follow.
 * An easy fit is over before that repays its cost, so until then any level counts as reachable. */
static int64_t least_reachable_squares(const Search *search, const Half *half, int from,
                                       int eighths) {
    if (search->walks < WALKS_OF_AN_EASY_FIT)
        return half->least_squares_after[from];
    int64_t squares = 0;
    for (int at = max_int(from + 1, half->first); at <= half->last; at++) {
        int counts = counts_between(half, from, at);
        int level = clamp_int(half->goals[at].best_level,
                              level_of(search, eighths + half->least_rise * counts),
                              level_of(search, eighths + half->most_rise * counts));
        squares += score_at(search, &half->goals[at], level).squares;
    }
    return squares;
}

static bool is_promising(const Search *search, Score score, int at, int eighths) {
    const Half *half = search->half;
    return can_reach_end(search, at, eighths, half->least_rise, half->most_rise) &&
           (search->pass == BY_MARGIN ||
            score.squares + least_reachable_squares(search, half, at, eighths) <=
                search->bound.squares);
}

/* Scores the positions after `from` up to `to` on a line through `eighths` at `from`. */
static bool extend(const Search *search, Score *score, int from, int to, int eighths, int rise) {
    const Half *half = search->half;
    for (int at = max_int(from + 1, half->first); at <= min_int(to, half->last); at++) {
        int level = level_of(search, eighths + rise * counts_between(half, from, at));
        Score here = score_at(search, &half->goals[at], level);
        *score = (Score){least(score->margin_nv, here.margin_nv), score->squares + here.squares};
        if (!within_bound(search, *score, at))
            return false;
    }
    return within_bound(search, *score, min_int(to, half->last));
}

static bool comes_before(const Shape *left, const Shape *right) {
    for (int i = 0; i < COUNT_OF(left->codes); i++)
        if (left->codes[i] != right->codes[i])
            return left->codes[i] < right->codes[i];
    return false;
}

static void accept(Search *search, Score score) {
    if (search->pass == BY_MARGIN)
        search->bound.margin_nv = score.margin_nv + 1;
    else if (search->pass == BY_SQUARES)
        search->bound.squares = score.squares - 1;
    else if (!search->found || comes_before(&search->shape, &search->best_shape))
        search->best_shape = search->shape;
    search->found = true;
}

static void walk(Search *search, int region, int first_break, int from, int eighths, Score start) {
    const Half *half = search->half;
    int regions = search->problem->model->regions;
    int regions_left = regions - 1 - region;
    bool hot = half->side == HOT;
    search->walks++;
    for (int slope = 0; slope < search->slope_count; slope++) {
        int rise = half->rise[slope];
        Score score = start;
        search->shape.codes[hot ? region : regions_left] = slope;
        if (regions_left == 0) {
            if (can_reach_end(search, from, eighths, rise, rise) &&
                extend(search, &score, from, half->last, eighths, rise))
                accept(search, score);
            continue;
        }
        int at = from;
        int eighths_at = eighths;
        for (int choice = first_break; choice <= half->break_count - regions_left; choice++) {
            int to = half->break_at[choice];
            if (!extend(search, &score, at, to, eighths_at, rise))
                break;
            eighths_at += rise * counts_between(half, at, to);
            at = to;
            search->shape.codes[3 + (hot ? region : regions_left - 1)] =
                hot ? choice : half->break_count - 1 - choice;
            if (is_promising(search, score, at, eighths_at))
                walk(search, region + 1, choice + 1, at, eighths_at, score);
        }
    }
}

/* Searches one side for a code. The margin is capped, as more would not help the whole. */
static bool search_half(Search *search, Side side, int code, Score bound, int64_t cap_nv) {
    search->half = &search->halves[side];
    search->bound = bound;
    search->found = false;
    int eighths = 8 * code + search->problem->model->rounding_eighths;
    Score start = {cap_nv, 0};
    if (within_bound(search, start, 0) && is_promising(search, start, 0, eighths))
        walk(search, 0, 0, 0, eighths, start);
    return search->found;
}

/* Gives the margin that no curve can beat on this side. */
static int64_t prepare_half(Search *search, Side side) {
    const FitProblem *problem = search->problem;
    const VtModel *model = problem->model;
    Half *half = &search->halves[side];
    int outward = side == HOT ? 1 : -1;
    half->side = side;
    half->first = SENSOR_CODES;
    half->hold = side == HOT ? model->hold_td - model->middle_td : SENSOR_CODES;
    half->break_count = model->regions == 3 ? BREAK_CODES : 1;
    for (int i = 0; i < half->break_count; i++)
        half->break_at[i] = abs(model->break_td[side][side == HOT ? i : half->break_count - 1 - i] -
                                model->middle_td);
    for (int slope = 0; slope < search->slope_count; slope++) {
        half->rise[slope] = vt_eighths_a_count(model, side, slope);
        half->least_rise = min_int(half->least_rise, half->rise[slope]);
        half->most_rise = max_int(half->most_rise, half->rise[slope]);
    }
    int64_t cap_nv = NO_LIMIT;
    int64_t squares = 0;
    for (int at = SENSOR_CODES - 1; at >= 0; at--) {
        half->least_squares_after[at] = squares;
        int index = model->middle_td + outward * at - problem->first_td;
        if (index < 0 || index >= problem->count)
            continue;
        half->goals[at] = goal_for(model->scale, problem->targets[index]);
        Score best = score_at(search, &half->goals[at], half->goals[at].best_level);
        cap_nv = least(cap_nv, best.margin_nv);
        squares += best.squares;
        half->first = at;
        half->last = max_int(half->last, at);
    }
    search->middle_counts = half->first == 0;
    return cap_nv;
}

static Score middle_score(const Search *search, int code) {
    return search->middle_counts ? score_at(search, &search->halves[HOT].goals[0], code)
                                 : (Score){NO_LIMIT, 0};
}

/* Codes are tried outward from a likely one, so that the bound is tight early. */
static int nth_code(const Search *search, int start, int n) {
    if (search->problem->pinned_code != UNSET)
        return n == 0 ? search->problem->pinned_code : UNSET;
    int code = start + (n % 2 ? (n + 1) / 2 : -n / 2);
    return code >= 0 && code <= search->top_level ? code : UNSET;
}

static int64_t best_margin(Search *search, int64_t cap_nv, int *best_code) {
    const Half *nearest = &search->halves[search->halves[HOT].first < SENSOR_CODES ? HOT : COLD];
    int start = nearest->goals[nearest->first].best_level;
    int64_t best_nv = OUT_OF_BOUNDS;
    for (int n = 0; n < 2 * VLCD_CODES && best_nv < cap_nv; n++) {
        int code = nth_code(search, start, n);
        Score bound = {best_nv + 1, 0};
        if (code != UNSET &&
            search_half(search, COLD, code, bound,
                        least(cap_nv, middle_score(search, code).margin_nv)) &&
            search_half(search, HOT, code, bound, search->bound.margin_nv - 1)) {
            best_nv = search->bound.margin_nv - 1;
            *best_code = code;
        }
    }
    return best_nv;
}

static VlcdCodes join_halves(const VtModel *model, int code, Shape cold, Shape hot) {
    VlcdCodes codes = flat_codes(code);
    for (int i = 0; i < model->regions; i++) {
        codes.slopes[i] = cold.codes[i];
        codes.slopes[model->regions + i] = hot.codes[i];
    }
    for (int i = 0; i < 2 && model->regions == 3; i++) {
        codes.breaks[i] = cold.codes[3 + i];
        codes.breaks[2 + i] = hot.codes[3 + i];
    }
    return codes;
}

static VlcdCodes nearest_to_centre(Search *search, int64_t margin_nv, int start) {
    int best_code = VLCD_CODES;
    int64_t best_squares = NO_LIMIT;
    int64_t half_squares[2] = {0, 0};
    search->pass = BY_SQUARES;
    for (int n = 0; n < 2 * VLCD_CODES; n++) {
        int code = nth_code(search, start, n);
        if (code == UNSET)
            continue;
        Score middle = middle_score(search, code);
        int64_t room = best_squares - (code > best_code) - middle.squares;
        Score bound = {margin_nv, room - least_reachable_squares(
                                             search, &search->halves[HOT], 0,
                                             8 * code + search->problem->model->rounding_eighths)};
        if (!search_half(search, COLD, code, bound, middle.margin_nv))
            continue;
        int64_t cold_squares = search->bound.squares + 1;
        if (!search_half(search, HOT, code, (Score){margin_nv, room - cold_squares},
                         middle.margin_nv))
            continue;
        half_squares[COLD] = cold_squares;
        half_squares[HOT] = search->bound.squares + 1;
        best_squares = middle.squares + half_squares[COLD] + half_squares[HOT];
        best_code = code;
    }
    search->pass = BY_CODES;
    search_half(search, COLD, best_code, (Score){margin_nv, half_squares[COLD]}, NO_LIMIT);
    Shape cold = search->best_shape;
    search_half(search, HOT, best_code, (Score){margin_nv, half_squares[HOT]}, NO_LIMIT);
    return join_halves(search->problem->model, best_code, cold, search->best_shape);
}

bool fit_compensation(Arena *arena, const FitProblem *problem, VlcdCodes *best) {
    Arena *scratch = arena_child(arena);
    Search *search = NEW(scratch, Search, 1);
    search->problem = problem;
    search->top_level = problem->model->scale.max_code;
    search->slope_count = problem->flat ? 1 : SLOPE_CODES;
    for (int level = 0; level <= search->top_level; level++)
        search->level_nv[level] = nanovolts(vlcd_volts(problem->model->scale, level));
    int64_t cold_cap_nv = prepare_half(search, COLD);
    int code = UNSET;
    int64_t margin_nv = best_margin(search, least(cold_cap_nv, prepare_half(search, HOT)), &code);
    if (code != UNSET)
        *best = nearest_to_centre(search, margin_nv, code);
    arena_reset(scratch);
    return code != UNSET;
}
