! The chaser drifts on to a spring of 600 lbf/ft. This prints the speed at which it leaves.
! Build with: gfortran bounce.f90 $(msfcsim flags --library) -o bounce
program bounce
  use msfcsim
  implicit none
  type(msfcsim_model) :: m
  double precision :: depth, speed
  integer :: n

  m = msfcsim_new('contact')
  if (.not. msfcsim_exists(m)) call must(1)
  call must(msfcsim_set(m, 'MASS2', 400d0))
  call must(msfcsim_set(m, 'R2L', [8d0, 0d0, 0d0]))
  call must(msfcsim_set(m, 'R2LD(1)', -0.1d0))
  call must(msfcsim_start(m))
  do n = 1, 150
    call must(msfcsim_get(m, 'RD2D1D1(1)', depth))
    call must(msfcsim_set(m, 'FPORT', [600*max(depth, 0d0), 0d0, 0d0]))
    call must(msfcsim_step(m, 1))
  end do
  call must(msfcsim_get(m, 'RD2D1D1D(1)', speed))
  print '(f9.7, a)', -speed, ' ft/s'
  call msfcsim_free(m)

contains

  subroutine must(code)
    integer, intent(in) :: code
    if (code == MSFCSIM_OK) return
    print '(a)', msfcsim_error(m)
    stop 1
  end subroutine

end program
