/* Storing a host's inputs, for a step that is too short to unpack them in Python.
   extension.c includes this. */

static int put_sequence(float *place, PyObject *vector)
{
    if (PySequence_Fast_GET_SIZE(vector) != 3)
        return 0;
    for (int k = 0; k < 3; k++) {
        PyObject *item = PySequence_Fast_GET_ITEM(vector, k);
        if (PyFloat_Check(item)) {
            place[k] = (float)PyFloat_AS_DOUBLE(item);
            continue;
        }
        int is_huge = 1;
        long whole = PyLong_CheckExact(item) ? PyLong_AsLongAndOverflow(item, &is_huge) : 0;
        if (is_huge)
            return 0;
        place[k] = (float)(double)whole;
    }
    return 1;
}

static int put_array(float *place, PyObject *array)
{
    Py_buffer view;
    if (PyObject_GetBuffer(array, &view, PyBUF_RECORDS_RO)) {
        PyErr_Clear();
        return 0;
    }
    int is_double = !strcmp(view.format, "d");
    int fits = view.ndim == 1 && view.shape[0] == 3 && (is_double || !strcmp(view.format, "f"));
    for (int k = 0; fits && k < 3; k++) {
        const char *item = (const char *)view.buf + k * view.strides[0];
        place[k] = is_double ? (float)*(const double *)item : *(const float *)item;
    }
    PyBuffer_Release(&view);
    return fits;
}

/* put_vectors(memory, array_type, *vectors) fills `memory` with three REAL*4 for each vector,
   and then with zeros. It takes only bare numbers, in a tuple, a list or an array of just that
   type. At anything else, which may carry a unit, it stops and gives False. */
static PyObject *put_vectors(PyObject *module, PyObject *const *arguments, Py_ssize_t count)
{
    Py_buffer *memory = count > 1 && PyMemoryView_Check(arguments[0])
                            ? PyMemoryView_GET_BUFFER(arguments[0])
                            : NULL;
    if (!memory || memory->readonly || memory->len < 12 * (count - 2))
        return PyErr_Format(PyExc_TypeError, "expected a view of 12 bytes for each vector");
    float *place = memory->buf;
    for (Py_ssize_t k = 2; k < count; k++, place += 3) {
        PyObject *vector = arguments[k];
        if (PyTuple_CheckExact(vector) || PyList_CheckExact(vector)) {
            if (!put_sequence(place, vector))
                Py_RETURN_FALSE;
        } else if ((PyObject *)Py_TYPE(vector) != arguments[1] || !put_array(place, vector))
            Py_RETURN_FALSE;
    }
    memset(place, 0, memory->len - 12 * (count - 2));
    Py_RETURN_TRUE;
}
