! The models of msfcsim, for a host in FORTRAN. Build with:
! gfortran host.f90 $(msfcsim flags --library)
! Another compiler cannot read gfortran's msfcsim.mod, so give it this file as well.
!
! The functions are those of msfcsim.h, which describes them. Here a value is a DOUBLE PRECISION
! scalar, vector or matrix that brings its own size, and a matrix has FORTRAN's own subscripts.
module msfcsim
  use, intrinsic :: iso_c_binding
  implicit none
  private
  public :: msfcsim_model, msfcsim_new, msfcsim_exists, msfcsim_free, msfcsim_error
  public :: msfcsim_set, msfcsim_get, msfcsim_start, msfcsim_step, msfcsim_reset
  public :: msfcsim_save, msfcsim_restore
  public :: msfcsim_load, msfcsim_step_to, msfcsim_period, msfcsim_time, msfcsim_done

  integer, parameter, public :: MSFCSIM_OK = 0, MSFCSIM_ENAME = 1, MSFCSIM_ESIZE = 2, &
    MSFCSIM_EVALUE = 3, MSFCSIM_EORDER = 4, MSFCSIM_EGUARD = 5, MSFCSIM_ESAVED = 6

  type :: msfcsim_model
    type(c_ptr), private :: p = c_null_ptr
  end type

  interface msfcsim_set
    module procedure set_scalar, set_vector, set_matrix
  end interface

  interface msfcsim_get
    module procedure get_scalar, get_vector, get_matrix
  end interface

  abstract interface
    integer(c_int) function on_model(model) bind(c)
      import
      type(c_ptr), value :: model
    end function
    real(c_double) function of_model(model) bind(c)
      import
      type(c_ptr), value :: model
    end function
    type(c_ptr) function from_text(text) bind(c)
      import
      character(kind=c_char), intent(in) :: text(*)
    end function
    integer(c_int) function on_values(model, name, values, count) bind(c)
      import
      type(c_ptr), value :: model
      character(kind=c_char), intent(in) :: name(*)
      real(c_double) :: values(*)
      integer(c_size_t), value :: count
    end function
    integer(c_int) function on_bytes(model, bytes, size) bind(c)
      import
      type(c_ptr), value :: model
      character(kind=c_char) :: bytes(*)
      integer(c_size_t), value :: size
    end function
  end interface

  procedure(from_text), bind(c, name='msfcsim_new') :: c_new
  procedure(from_text), bind(c, name='msfcsim_load') :: c_load
  procedure(of_model), bind(c, name='msfcsim_period') :: c_period
  procedure(of_model), bind(c, name='msfcsim_time') :: c_time
  procedure(on_model), bind(c, name='msfcsim_done') :: c_done
  procedure(on_model), bind(c, name='msfcsim_start') :: c_start
  procedure(on_model), bind(c, name='msfcsim_reset') :: c_reset
  procedure(on_values), bind(c, name='msfcsim_set') :: c_set
  procedure(on_values), bind(c, name='msfcsim_get') :: c_get
  procedure(on_bytes), bind(c, name='msfcsim_save') :: c_save
  procedure(on_bytes), bind(c, name='msfcsim_restore') :: c_restore

  interface
    subroutine c_free(model) bind(c, name='msfcsim_free')
      import
      type(c_ptr), value :: model
    end subroutine
    type(c_ptr) function c_error(model) bind(c, name='msfcsim_error')
      import
      type(c_ptr), value :: model
    end function
    integer(c_int) function c_step(model, cycles) bind(c, name='msfcsim_step')
      import
      type(c_ptr), value :: model
      integer(c_long), value :: cycles
    end function
    integer(c_int) function c_step_to(model, seconds) bind(c, name='msfcsim_step_to')
      import
      type(c_ptr), value :: model
      real(c_double), value :: seconds
    end function
    integer(c_size_t) function c_saved_size(model) bind(c, name='msfcsim_saved_size')
      import
      type(c_ptr), value :: model
    end function
    integer(c_size_t) function c_length(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
    end function
  end interface

contains

  type(msfcsim_model) function msfcsim_new(system) result(model)
    character(*), intent(in) :: system
    model%p = c_new(trim(system)//c_null_char)
  end function

  type(msfcsim_model) function msfcsim_load(path) result(model)
    character(*), intent(in) :: path
    model%p = c_load(trim(path)//c_null_char)
  end function

  ! False if msfcsim_new or msfcsim_load failed, or the model has been freed
  logical function msfcsim_exists(model)
    type(msfcsim_model), intent(in) :: model
    msfcsim_exists = c_associated(model%p)
  end function

  subroutine msfcsim_free(model)
    type(msfcsim_model), intent(inout) :: model
    call c_free(model%p)
    model%p = c_null_ptr
  end subroutine

  function msfcsim_error(model) result(message)
    type(msfcsim_model), intent(in) :: model
    character(:), allocatable :: message
    character(kind=c_char), pointer :: text(:)
    call c_f_pointer(c_error(model%p), text, [c_length(c_error(model%p))])
    allocate (character(size(text)) :: message)
    message = transfer(text, message)
  end function

  integer function set_scalar(model, name, value) result(code)
    type(msfcsim_model), intent(in) :: model
    character(*), intent(in) :: name
    real(c_double), intent(in) :: value
    code = set_vector(model, name, [value])
  end function

  integer function set_vector(model, name, values) result(code)
    type(msfcsim_model), intent(in) :: model
    character(*), intent(in) :: name
    real(c_double), intent(in) :: values(:)
    code = c_set(model%p, trim(name)//c_null_char, values, size(values, kind=c_size_t))
  end function

  integer function set_matrix(model, name, values) result(code)
    type(msfcsim_model), intent(in) :: model
    character(*), intent(in) :: name
    real(c_double), intent(in) :: values(:, :)
    code = set_vector(model, name, reshape(transpose(values), [size(values)]))
  end function

  integer function get_scalar(model, name, value) result(code)
    type(msfcsim_model), intent(in) :: model
    character(*), intent(in) :: name
    real(c_double), intent(inout) :: value
    real(c_double) :: values(1)
    code = get_vector(model, name, values)
    if (code == MSFCSIM_OK) value = values(1)
  end function

  integer function get_vector(model, name, values) result(code)
    type(msfcsim_model), intent(in) :: model
    character(*), intent(in) :: name
    real(c_double), intent(inout) :: values(:)
    code = c_get(model%p, trim(name)//c_null_char, values, size(values, kind=c_size_t))
  end function

  integer function get_matrix(model, name, values) result(code)
    type(msfcsim_model), intent(in) :: model
    character(*), intent(in) :: name
    real(c_double), intent(inout) :: values(:, :)
    real(c_double) :: rows(size(values))
    code = get_vector(model, name, rows)
    if (code == MSFCSIM_OK) values = reshape(rows, shape(values), order=[2, 1])
  end function

  integer function msfcsim_start(model) result(code)
    type(msfcsim_model), intent(in) :: model
    code = c_start(model%p)
  end function

  integer function msfcsim_step(model, cycles) result(code)
    type(msfcsim_model), intent(in) :: model
    integer, intent(in) :: cycles
    code = c_step(model%p, int(cycles, c_long))
  end function

  integer function msfcsim_step_to(model, seconds) result(code)
    type(msfcsim_model), intent(in) :: model
    real(c_double), intent(in) :: seconds
    code = c_step_to(model%p, seconds)
  end function

  real(c_double) function msfcsim_period(model)
    type(msfcsim_model), intent(in) :: model
    msfcsim_period = c_period(model%p)
  end function

  real(c_double) function msfcsim_time(model)
    type(msfcsim_model), intent(in) :: model
    msfcsim_time = c_time(model%p)
  end function

  logical function msfcsim_done(model)
    type(msfcsim_model), intent(in) :: model
    msfcsim_done = c_done(model%p) /= 0
  end function

  integer function msfcsim_reset(model) result(code)
    type(msfcsim_model), intent(in) :: model
    code = c_reset(model%p)
  end function

  integer function msfcsim_save(model, bytes) result(code)
    type(msfcsim_model), intent(in) :: model
    character(:), allocatable, intent(out) :: bytes
    integer(c_size_t) :: size
    size = c_saved_size(model%p)
    allocate (character(size) :: bytes)
    code = c_save(model%p, bytes, size)
  end function

  integer function msfcsim_restore(model, bytes) result(code)
    type(msfcsim_model), intent(in) :: model
    character(*), intent(in) :: bytes
    code = c_restore(model%p, bytes, len(bytes, c_size_t))
  end function

end module
