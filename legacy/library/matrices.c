/* The checks on a whole 3 by 3 matrix that Python's settings make. Tests hold the two together. */

static void load_matrix(const msfcsim_model *m, const struct entry *e, double a[3][3])
{
    for (size_t k = 0; k < 9; k++)
        a[k / 3][k % 3] = load(m, e, k);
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

static int check_rotation(msfcsim_model *m, const struct entry *e, double tolerance)
{
    double a[3][3];
    load_matrix(m, e, a);
    bool is_rotation = determinant(a) > 0;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            is_rotation &= fabs(dot(a[i], a[j]) - (i == j)) <= tolerance;
    if (is_rotation)
        return MSFCSIM_OK;
    return fail(m, MSFCSIM_EVALUE, "%s is not a rotation; give three right-handed unit rows, to %g",
                e->name, tolerance);
}

/* Whether all eigenvalues of a symmetric matrix lie on one `side`, 1 or -1, of a bound */
static bool is_beyond(double a[3][3], double bound, double side)
{
    double b[3][3];
    for (int k = 0; k < 9; k++)
        b[k / 3][k % 3] = side * (a[k / 3][k % 3] - (k % 4 ? 0 : bound));
    return b[0][0] > 0 && b[0][0] * b[1][1] > b[0][1] * b[1][0] && determinant(b) > 0;
}

static int check_inertia(msfcsim_model *m, const struct entry *e, double least, double most)
{
    double a[3][3];
    load_matrix(m, e, a);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < i; j++)
            if (fabs(a[i][j] - a[j][i]) > 1e-6 * fabs(a[i][j]))
                return fail(m, MSFCSIM_EVALUE,
                            "%s is not symmetric; give each product of inertia twice", e->name);
    if (is_beyond(a, least * (1 - 1e-6), 1) && is_beyond(a, most * (1 + 1e-6), -1))
        return MSFCSIM_OK;
    return fail(m, MSFCSIM_EVALUE, "%s must have all its principal inertias from %g to %g", e->name,
                least, most);
}
