/* The checks on a whole array that Python's settings make. Tests hold the two together. */

/* An inertia's determinant must fit single precision */
#define LEAST_INERTIA 1e-12
#define MOST_INERTIA 1e12

static void load_matrix(const char *image, const struct entry *e, double a[3][3])
{
    for (size_t k = 0; k < 9; k++)
        a[k / 3][k % 3] = load(image, e, k);
}

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static void cross(const double a[3], const double b[3], double product[3])
{
    for (int i = 0; i < 3; i++)
        product[i] = a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];
}

static double determinant(double a[3][3])
{
    double normal[3];
    cross(a[1], a[2], normal);
    return dot(a[0], normal);
}

static bool is_rotation(double a[3][3], double tolerance)
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            if (fabs(dot(a[i], a[j]) - (i == j)) > tolerance)
                return false;
    return determinant(a) > 0;
}

static int check_rotation(msfcsim_model *m, const struct entry *e, double a[3][3])
{
    if (is_rotation(a, e->tolerance))
        return MSFCSIM_OK;
    return fail(m, MSFCSIM_EVALUE, "%s is not a rotation; give three right-handed unit rows, to %g",
                e->name, e->tolerance);
}

/* Whether all eigenvalues of a symmetric matrix lie on one `side`, 1 or -1, of a bound */
static bool is_beyond(double a[3][3], double bound, double side)
{
    double b[3][3];
    for (int k = 0; k < 9; k++)
        b[k / 3][k % 3] = side * (a[k / 3][k % 3] - (k % 4 ? 0 : bound));
    return b[0][0] > 0 && b[0][0] * b[1][1] > b[0][1] * b[1][0] && determinant(b) > 0;
}

static int check_inertia(msfcsim_model *m, const struct entry *e, double a[3][3])
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < i; j++)
            if (fabs(a[i][j] - a[j][i]) > 1e-6 * fabs(a[i][j]))
                return fail(m, MSFCSIM_EVALUE,
                            "%s is not symmetric; give each product of inertia twice", e->name);
    if (is_beyond(a, LEAST_INERTIA * (1 - 1e-6), 1) && is_beyond(a, MOST_INERTIA * (1 + 1e-6), -1))
        return MSFCSIM_OK;
    return fail(m, MSFCSIM_EVALUE, "%s must have all its principal inertias from %g to %g", e->name,
                LEAST_INERTIA, MOST_INERTIA);
}

/* Each column is a point */
static int check_triangle(msfcsim_model *m, const struct entry *e, double points[3][3])
{
    double side[3], base[3], normal[3];
    for (int i = 0; i < 3; i++) {
        side[i] = points[i][1] - points[i][0];
        base[i] = points[i][2] - points[i][0];
    }
    cross(side, base, normal);
    if (dot(normal, normal) > 1e-8 * dot(side, side) * dot(base, base))
        return MSFCSIM_OK;
    return fail(m, MSFCSIM_EVALUE,
                "the three points of %s lie in a line, which fixes no pose; move the second",
                e->name);
}

static int check_quaternion(msfcsim_model *m, const struct entry *e)
{
    double squares = 0; /* hypot would need glibc 2.35 */
    for (size_t k = 0; k < 4; k++) {
        double part = load(image_of(m->run, NOW), e, k);
        squares += part * part;
    }
    double length = sqrt(squares);
    if (fabs(length - 1) <= e->tolerance)
        return MSFCSIM_OK;
    return fail(m, MSFCSIM_EVALUE, "%s has length %g; give a unit quaternion", e->name, length);
}

static int check_form(msfcsim_model *m, const struct entry *e)
{
    if (e->form == ANY)
        return MSFCSIM_OK;
    if (e->form == QUATERNION)
        return check_quaternion(m, e);
    double a[3][3];
    load_matrix(image_of(m->run, NOW), e, a);
    if (e->form == ROTATION)
        return check_rotation(m, e, a);
    return e->form == INERTIA ? check_inertia(m, e, a) : check_triangle(m, e, a);
}
