/* The Python module that holds every system's generated code. engines/compiled.py is its face. */
#include <Python.h>

#include "../../legacy/drive.c"
#include "extension.h"
#include "vectors.c"

/* The build defines SYSTEMS as SYSTEM(contact) SYSTEM(lasim) and so on */
#define SYSTEM(name) extern const struct system msfcsim_compiled_##name;
SYSTEMS
#undef SYSTEM
#define SYSTEM(name) &msfcsim_compiled_##name,
static const struct system *const systems[] = {SYSTEMS NULL};

static int read_words(PyObject *const *arguments, Py_ssize_t given, int64_t *words, int count)
{
    if (given != count)
        PyErr_Format(PyExc_TypeError, "expected %d integers", count);
    for (int k = 0; k < count && given == count; k++)
        if ((words[k] = PyLong_AsLongLong(arguments[k])) == -1 && PyErr_Occurred())
            return 0;
    return given == count;
}

static PyObject *entries(PyObject *module, PyObject *name)
{
    for (const struct system *const *s = systems; *s; s++) {
        if (!PyUnicode_Check(name) || PyUnicode_CompareWithASCIIString(name, (*s)->name))
            continue;
        PyObject *table = PyDict_New();
        for (size_t k = 0; table && k < (*s)->count; k++) {
            PyObject *address = PyLong_FromLongLong((intptr_t)(*s)->entries[k].function);
            if (!address || PyDict_SetItemString(table, (*s)->entries[k].key, address))
                Py_CLEAR(table);
            Py_XDECREF(address);
        }
        return table ? Py_BuildValue("kN", (unsigned long)(*s)->digest, table) : NULL;
    }
    Py_RETURN_NONE;
}

static PyObject *call(PyObject *module, PyObject *const *arguments, Py_ssize_t count)
{
    int64_t w[3];
    if (!read_words(arguments, count, w, 3))
        return NULL;
    ((hook)(intptr_t)w[0])((void *)(intptr_t)w[1], (void *)(intptr_t)w[2]);
    Py_RETURN_NONE;
}

static PyObject *drive(PyObject *module, PyObject *const *arguments, Py_ssize_t count)
{
    int64_t w[6];
    if (!read_words(arguments, count, w, 6))
        return NULL;
    /* For one step, letting other threads run would cost more than it gave them */
    PyThreadState *thread = w[1] > 1 ? PyEval_SaveThread() : NULL;
    int64_t ran = msfcsim_drive((void *)(intptr_t)w[0], w[1], w[2], w[3], (char *)(intptr_t)w[4], w[5]);
    if (thread)
        PyEval_RestoreThread(thread);
    return PyLong_FromLongLong(ran);
}

static PyMethodDef functions[] = {
    {"entries", entries, METH_O, "A system's digest and its functions' addresses, or None."},
    {"call", (PyCFunction)(void (*)(void))call, METH_FASTCALL, "Call an address with two others."},
    {"drive", (PyCFunction)(void (*)(void))drive, METH_FASTCALL, "msfcsim_drive, of drive.c."},
    {"put_vectors", (PyCFunction)(void (*)(void))put_vectors, METH_FASTCALL, "See vectors.c."},
    {NULL, NULL, 0, NULL},
};

PyMODINIT_FUNC PyInit__generated(void)
{
    static PyModuleDef module = {PyModuleDef_HEAD_INIT, "_generated", NULL, 0, functions};
    return PyModuleDef_Init(&module);
}
