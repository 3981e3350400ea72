"""Every number that steers the search, with its reason.

A step's gain is its squared length in standard errors, which is twice what it should add to log L.
Lengths and variances are in the units of the frame, in which the data have a spread of 1.
"""

# One climb.
MOST_STEPS = 200  # a climb takes about 6; one that takes this many is following an endless ridge
LAST_GAIN = 1e-11  # Newton's next step would be about 1e-11 standard errors long
TRUSTED_GAIN = 1e-5  # a Newton step this short is taken untested, as rounding can hide its gain
NEWTON_GAIN_PER_ROW = 0.1  # past this the surface is not yet quadratic, and scoring is safer
SCORING_GAIN = 1.0  # a step of scoring that is shorter than this has met a narrow valley
# Of the damping. Where the line turns about one very precise row, the expected information on the
# slope can be a million times the observed, and any greater odds would make the climb creep.
LEAST_ODDS = 1e-7
MOST_ODDS = 300  # beyond this, the step is as good as that of scoring
ODDS_GROWTH = 4  # coarse, as each try costs a factorisation
ENOUGH_RISE = 0.1  # Armijo's rule: the share of its gain that a step must deliver
AMPLE_RISE = 0.75  # a damped step that delivers this share has met no curvature, and is doubled
SHORTENING = 0.4  # of a step that fails; under a half, so that it never undoes a doubling exactly
SHORTEST_STEP = 1e-9  # a share of the full step; if even this fails, the slope is only rounding
VALUE_ROUNDING = 1e-12  # of log L, as a share of its size or of the number of rows
NEARLY_VERTICAL = 2.0  # the square of a line's run in standard errors: it is consistent with 0
PRECISE_X = 0.1  # of T: a row whose x has less error variance than this can pin the line

# Telling maxima apart.
HIGHER = 1e-9  # in log L: less than this is rounding, and the earlier climb is kept
DISTINCT = 1e-6  # in log L: two climbs that end further apart found different maxima
RIVAL_MARGIN = 3.0  # in √n of log L: resampling moves one maximum against another by about √n
POLE = 1e-8  # a row's variance so small that the climb is heading for an infinite likelihood
NO_SPREAD = 1e-8  # a variance of true x so small that the plane is vertical

# How many starts. Another maximum needs a few rows that outweigh the rest, so the count goes by how
# many rows in effect set the variances. `python -m validation.studies.maxima` tests the rule.
NEAR_STARTS, USUAL_STARTS, ALL_STARTS = 3, 10, 51
ROWS_FOR_ONE_START, ROWS_FOR_NEAR_STARTS, ROWS_FOR_USUAL_STARTS = 25, 8, 2.5  # in effect
# The same by the rows' errors alone, as a maximum with no scatter would count them. This applies
# unless the errors are on average under NEGLIGIBLE_ERRORS, which leaves no row room to be far off.
PRECISE_ROWS_FOR_ONE_START, PRECISE_ROWS_FOR_USUAL_STARTS, NEGLIGIBLE_ERRORS = 10, 7, 0.05
SMALL_SAMPLE = 15  # rows for each coefficient: up to here the fit itself takes every start
LARGE_SAMPLE = 100  # the same: beyond it the near starts are enough, unless the rules above object

# Where they are.
SMALL_ERRORS = 0.4  # of the observed variance: up to here BCES is a good first start
LESS_SCATTER, MORE_SCATTER = 1 / 8, 2.0  # of σ², and of a typical row's variance: the next basins
SMALL_SCATTER = 0.1  # of a typical row's variance: below this, less scatter is the same basin as 0
TEMPERS = 3  # starts that heed poor rows too: with weights of 1, 1/σ and 1/√σ
CLUMP = 1e-4  # the variances of a start at which only the most precise rows count
CLUMP_SPREAD = 0.3  # of the most precise row's error: the spread of a start on that row alone
LONG_FAN = 16.0  # the variance of every second line of the fan, to reach rows far from the mean
FIRST_ANGLE = 0.4  # of the fan, in radians: neither level nor vertical, as other starts are
SPARE_RANKS = 3  # beyond the rows that fix a line: its ten pairs come from the five most precise

# With terms.
RIDGE = 1e-3  # of the observed information's diagonal: it keeps the expected one definite
FIRST_SCATTER_SLOPE = 0.7  # γ at some starts: σ doubles within one spread of x
STEEPEST_SCATTER = 8.0  # γ: past this, all the scatter is on a row or two at one end
RUNAWAY_SCATTER = 6.0  # γ: a climb that gets this far would only creep on to the steepest
ROBUST_STARTS = 12  # with outliers, these come first after the near ones
FIRST_OUTLIER_FRACTION = 0.15  # enough for the background to take up rows that are far off
TRIALS_PER_START = 12  # for each coefficient: with 40% outliers, one is clean 9,999 times in 10,000
MOST_ROWS_JUDGING = 101  # of the rows on which a trial is judged: ample for a median
