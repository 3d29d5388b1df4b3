/* The contact dynamics model of NASA-CR-179147, for a host in C or C++.

   Each COMMON block is a structure under its name in lower case, with an underscore. The include
   files named below say what the variables mean. Subscripts start at 0 and are reversed, so
   D1D2(I,J) is relative_.d1d2[J-1][I-1]. A LOGICAL is 0 or 1. There is one model in a process.

   Build with: cc host.c $(msfcsim flags) */
#ifndef MSFCSIM_CONTACT_H
#define MSFCSIM_CONTACT_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The report's entry: start the model if NNN is 0 or less, and otherwise go from T to T + DT. */
void dynamic_(void);

/* The host's side, ready made: start a run; step on KIN and KDAT; step on /HOSTIO/. */
void hostin_(void);
void hostcy_(void);
void hosten_(void);

/* Values of status_.ierr, which the host must clear. */
enum {
    CONTACT_EDELAY = 1, /* TD is not 0 to 79 steps */
    CONTACT_ESAMP = 2,  /* ISAMP is 0 */
    CONTACT_EJET = 3,   /* IJETON or IJETOF names no jet */
    CONTACT_ENST = 4,   /* NST is above 13 */
    CONTACT_ELOAD = 5,  /* a load is not finite */
    CONTACT_ESTICK = 6, /* a stick is beyond its stops */
    CONTACT_ESTATE = 7  /* the state is no longer finite */
};

/* cmmnbb.inc: all that the report's host shares with DYNAMIC */
extern struct contact_pass { int32_t jpass; } pass_;
extern struct contact_int1 { int32_t nnn; } int1_;
extern struct contact_cadin { int16_t kdat[7]; } cadin_;
extern struct contact_sensor { int16_t kin[10]; int32_t nouse, ifreez, iflag, ipot; } sensor_;
extern struct contact_time { float t, dt, dt2, td; } time_;
extern struct contact_relative {
    float rd2d1d1[3], rd2d1d1d[3], omv2v1v2[3], d1d2[3][3];
} relative_;

/* status.inc */
extern struct contact_status { int32_t ierr, spoilt; } status_;
extern struct contact_fixes { int32_t fxdamp, fxrate, fxtime, fxdtr, fxcary; } fixes_;

/* carry.inc: small motions */
extern struct contact_digits { double yc1[13], yc2[13]; } digits_;
extern struct contact_round {
    float slip[2][13], moved[2][4], allslp[2][13], allmov[2][4];
} round_;

/* start.inc: what STARTT starts from */
extern struct contact_start1 {
    float mass1_0, aiv1_0[3][3], r1l_0[3], r1ld_0[3], omv1_0[3], eul1_0[3], rd1v1v1_0[3],
        d1v1_0[3][3], rs1v1v1_0[3], s1v1_0[3][3];
} start1_;
extern struct contact_start2 {
    float mass2_0, aiv2_0[3][3], r2l_0[3], r2ld_0[3], omv2_0[3], eul2_0[3], rd2v2v2_0[3],
        d2v2_0[3][3];
} start2_;
extern struct contact_orbit { float gmek, reak, altk, rla2k, rla3k, rnu20_0; } orbit_;

/* host.inc: what a host may give */
extern struct contact_hostio {
    float fhost[3], mhost[3], stick[6];
    int32_t hold;
    float fport[3], mport[3];
} hostio_;
extern struct contact_hostop { int32_t words, tcount; int16_t krest[6]; } hostop_;
extern struct contact_own { float thrust1[3], torque1[3], thrust2[3], torque2[3]; } own_;

/* sensor.inc */
extern struct contact_fmtsav {
    float fkm[3], mtkm[3], wmax, fsc[3], mtsc[3];
    int16_t thresh[6], koff[8];
} fmtsav_;
extern struct contact_extern { float fext[3], mext[3]; } extern_;

/* cmmn.inc: the orbit */
extern struct contact_stat { int32_t nst; } stat_;
extern struct contact_earth { float omo, omosq, rnu20, rnu2; } earth_;
extern struct contact_trans { float xle[3][3], ae[3][3]; } trans_;

/* cmmn1.inc: the target. Y1 is momentum (3), quaternion (4), velocity (3) and position (3) */
extern struct contact_state1 { float y1[13], yd1[13], yd01[13]; } state1_;
extern struct contact_mas1 {
    float mass1, aiv1[3][3], aiv1i[3][3], rs1v1v1[3], rs1v1s1[3], rd1v1v1[3];
} mas1_;
extern struct contact_body1 { float omv1[3], t1g[3]; } body1_;
extern struct contact_trans1 {
    float v1l[3][3], s1v1[3][3], v1e[3][3], s1l[3][3], d1v1[3][3], d1l[3][3];
} trans1_;
extern struct contact_contc1 { float t1cgv1[3], f1cl[3], f1cs1[3], t1cgs1[3], t1cs1[3]; } contc1_;

/* cmmn2.inc: the chaser */
extern struct contact_state2 { float y2[13], yd2[13], yd02[13]; } state2_;
extern struct contact_mas2 { float mass2, aiv2[3][3], aiv2i[3][3], rd2v2v2[3], rs1v2s1[3]; } mas2_;
extern struct contact_body2 { float omv2[3], t2g[3]; } body2_;
extern struct contact_trans2 {
    float v2l[3][3], d2v2[3][3], v2e[3][3], s1v2[3][3], d2l[3][3];
} trans2_;
extern struct contact_contc2 { float f2cs1[3], t2cgs1[3], t2cgv2[3], f2cl[3]; } contc2_;

/* cmmncon.inc: the control system */
extern struct contact_adin { float ssin[7], yin; int32_t ndc, nad, ndci; } adin_;
extern struct contact_deg { float rtd, dtr; } deg_;
extern struct contact_msb { int32_t istbsl; } msb_;
extern struct contact_autop { int32_t iautop; } autop_;
extern struct contact_samp { int32_t mpass, isamp; } samp_;
extern struct contact_log { int32_t eax, eay, eaz, emx, emy, emz, ijons[3], ijofs[3]; } log_;
extern struct contact_momv { float afuel, wvx2a, wvy2a, wvz2a; } momv_;
extern struct contact_confor { float mx, my, mz, fjx, fjy, fjz; } confor_;
extern struct contact_scale { float scx, scy, scz; } scale_;
extern struct contact_nois { float noise1, noise2, noisq; } nois_;
extern struct contact_lag { float delay[6][80]; int32_t is; } lag_;
extern struct contact_error1 { float p31, p32, p33, p34, p31m1, p32m1, p33m1, p34m1; } error1_;
extern struct contact_error2 {
    float pd31, pd32, pd33, pd34, pd31m1, pd32m1, pd33m1, pd34m1;
} error2_;
extern struct contact_consav {
    float rsq1, psq1, ysq1, rsq2, psq2, ysq2, rsq3, psq3, ysq3;
} consav_;

/* jets.inc */
extern struct contact_jetgeo { float ftr, ftrx, fm[6][24], wxdb, wydb, wzdb; } jetgeo_;
extern struct contact_jetopt { int32_t i2[3], isda, isdb, ijeton[3], ijetof[3]; } jetopt_;
extern struct contact_jetuse {
    int32_t jet[24], jetn[24], jetc[24], jtime[24];
    float rtime[24], sumrt[24];
    int32_t ncount, nfp, nft;
} jetuse_;
extern struct contact_jetlst {
    int32_t id[24];
    float stime[24];
    int32_t ids[24];
    float ssumrt[24], sumrtl[24];
} jetlst_;

#ifdef __cplusplus
}
#endif

#endif
