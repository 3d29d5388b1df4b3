/* Making sense of the inputs that an importer gives, where msfcsim.h would refuse them.

   An importer gives zeros for an input that is not wired. And it may interpolate between two
   attitudes, element by element, which shrinks the matrix. */

/* Halfway between two attitudes 60 degrees apart, a matrix is this far from a rotation */
#define MOST_SHRINKAGE 0.25

static bool is_all_zero(const char *image, const struct entry *e)
{
    for (size_t k = 0; k < count_of(e); k++)
        if (load(image, e, k) != 0)
            return false;
    return true;
}

/* Replace a matrix by the nearest rotation: repeatedly, by its mean with its inverse transpose. */
static void square_up(char *image, const struct entry *e)
{
    double a[3][3], cofactors[3][3];
    load_matrix(image, e, a);
    if (is_rotation(a, e->tolerance) || !is_rotation(a, MOST_SHRINKAGE + e->tolerance))
        return;
    for (int pass = 0; pass < 6; pass++) {
        double volume = determinant(a);
        for (int i = 0; i < 3; i++)
            cross(a[(i + 1) % 3], a[(i + 2) % 3], cofactors[i]);
        for (int k = 0; k < 9; k++)
            a[k / 3][k % 3] = (a[k / 3][k % 3] + cofactors[k / 3][k % 3] / volume) / 2;
    }
    for (size_t k = 0; k < 9; k++)
        store(image, e, k, a[k / 3][k % 3]);
}

/* `fresh` has the start values, which stand in for an input that is not wired. */
static void mend_inputs(struct run *r, const struct run *fresh)
{
    char *now = image_of(r, NOW);
    for (const struct entry *e = r->embedding->entries; e->name; e++) {
        if (e->never_zero && is_all_zero(now, e))
            for (size_t k = 0; k < count_of(e); k++)
                copy_element(now, image_of(fresh, NOW), e, k);
        if (e->never_zero && e->form == ROTATION)
            square_up(now, e);
    }
}
