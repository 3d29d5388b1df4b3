/* A host for the contact dynamics model: the chaser bounces off a spring, with the roll stick
   held over. Build with: cc host.c $(msfcsim flags contact) -o host */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "msfcsim_contact.h"

static void print(const float *values, int count)
{
    for (int i = 0; i < count; i++)
        printf("%16.8E", values[i]);
}

int main(void)
{
    /* The clock, and where the chaser starts */
    time_.dt = 0.035f;
    time_.dt2 = 0.5f * time_.dt;
    time_.td = 0.1f;
    time_.t = 0.0f;
    pass_.jpass = 0;
    start2_.r2l_0[0] = 8.8f;
    start2_.r2ld_0[0] = -0.1f;

    /* The starting pass, which also nulls the sensor */
    int1_.nnn = -1;
    sensor_.kin[7] = 1;
    dynamic_();
    int1_.nnn = 1;

    for (int n = 1; n <= 100; n++) {
        /* DYNAMIC overwrites KIN, so set all of it. The spring is a foot long, and pushes along
           the sensor's Z at 32.768 counts a pound */
        memset(sensor_.kin, 0, sizeof sensor_.kin);
        double push = 600.0 * fmax(1.0 + relative_.rd2d1d1[0], 0.0);
        sensor_.kin[2] = (int16_t)(32.768 * push + 0.5);
        cadin_.kdat[3] = 700;
        dynamic_();
        if (status_.ierr != 0)
            return 1;

        /* Count the time, since adding up DT drifts */
        pass_.jpass = n;
        time_.t = (float)n * time_.dt;
        if (n % 20 == 0) {
            print(&time_.t, 1);
            print(relative_.rd2d1d1, 3);
            print(relative_.rd2d1d1d, 3);
            print(relative_.omv2v1v2, 3);
            for (int column = 0; column < 3; column++)
                print(relative_.d1d2[column], 3);
            putchar('\n');
        }
    }
    return 0;
}
