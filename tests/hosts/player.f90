! The twin of player.c, in one thread. Nine values go in and out as a matrix.
program player
  use msfcsim
  implicit none
  type(msfcsim_model) :: models(0:7)
  character(1000) :: line
  character(16) :: what, name
  character(:), allocatable :: bytes
  double precision :: values(32), matrix(3, 3)
  integer :: k, count, code, status
  ! The report's names, which are free for a host's own use
  real :: clock(4)
  common /time/ clock

  do
    read (*, '(a)', iostat=status) line
    if (status /= 0) exit
    read (line, *) what, k, name, count
    select case (what)
    case ('new')
      models(k) = msfcsim_new(name)
      code = merge(0, 1, msfcsim_exists(models(k)))
    case ('set')
      read (line, *) what, k, name, count, values(:count)
      if (count == 1) then
        code = msfcsim_set(models(k), name, values(1))
      else if (count == 9) then
        code = msfcsim_set(models(k), name, reshape(values(:9), [3, 3], order=[2, 1]))
      else
        code = msfcsim_set(models(k), name, values(:count))
      end if
    case ('get')
      if (count == 1) then
        code = msfcsim_get(models(k), name, values(1))
      else if (count == 9) then
        code = msfcsim_get(models(k), name, matrix)
        values(:9) = [matrix(1, :), matrix(2, :), matrix(3, :)]
      else
        code = msfcsim_get(models(k), name, values(:count))
      end if
      if (code == MSFCSIM_OK) print '(es25.17e3)', values(:count)
    case ('start')
      code = msfcsim_reset(models(k)) + msfcsim_start(models(k))
    case ('move')
      code = msfcsim_save(models(k), bytes)
      call msfcsim_free(models(k))
      models(k) = msfcsim_new(name)
      code = code + msfcsim_restore(models(k), bytes)
    case default
      code = msfcsim_step(models(k), count)
    end select
    if (code /= MSFCSIM_OK) print '(i0, 1x, a)', code, msfcsim_error(models(k))
  end do
  if (any(abs(clock) > 0)) error stop 'the report''s /TIME/ is linked in'
  call cross(clock)
end program

subroutine cross(clock)
  real :: clock(4)
  clock = 1
end subroutine
