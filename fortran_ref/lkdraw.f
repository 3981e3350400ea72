      SUBROUTINE LKDRAW(K, FORM, GIVEN, M, LDR, ROW, XROOT, ROUND,
     &                  STATE, P, JETS)
C
C     Purpose: a start that other rows cannot move: the likeliest of
C     some lines or planes, each through as few random rows as determine
C     it.  The rounds differ in their spreads and their terms, and in
C     how many they choose from, so that lesser lines get a turn too.
C
C     Arguments
C       K, ..., ROW    in      as in LKFIT
C       XROOT(11,K-1)  in      from LKREST
C       ROUND          in      which start, from 0
C       STATE(6)       in out  as in RNUNIF
C       P(11,14)       in out  any start; this one, if there is one
C       JETS(0:*)      work    as in LKSUM
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR, ROUND
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), XROOT(11,K-1), STATE(6)
      DOUBLE PRECISION P(11,14), JETS(0:*)
      INTEGER NFREE, VARY, THRU, TERMS
      PARAMETER (NFREE = 1, VARY = 3, THRU = 6, TERMS = 13)
      INTEGER J, NPICK, TRY, PICK(11), TRIES(0:2)
      LOGICAL OK
      DOUBLE PRECISION BEST, U, GAMMA(0:4), LINE(11), Q(11,14)
      DOUBLE PRECISION ALONG(0:6), SCAT(0:3)
      EXTERNAL BCCOPY, LKFROM, LKOLS, LKSUM, RNUNIF
      DATA TRIES /40, 10, 2/
      DATA SCAT /0.003D0, 0.1D0, 0.02D0, 0.3D0/
      DATA ALONG /0.9D0, 0.9D0, 0.5D0, 0.9D0, 2.0D0, 0.9D0, 0.2D0/
      DATA GAMMA /0.0D0, 1.0D0, -1.0D0, 3.0D0, -3.0D0/
C
      NPICK = FORM(NFREE) + 1 - FORM(THRU)
      BEST = -1.0D300
      DO 20 TRY = 1, TRIES(MOD(ROUND, 3))*(K - 1)
         DO 10 J = 1, NPICK
            CALL RNUNIF(STATE, U)
            PICK(J) = 1 + INT(U*DBLE(M))
   10    CONTINUE
         CALL LKOLS(K, FORM, GIVEN, M, LDR, ROW, NPICK, PICK, LINE, OK)
         IF (.NOT. OK) GO TO 20
         CALL LKFROM(K, FORM, GIVEN, LINE, XROOT, ALONG(MOD(ROUND, 7)),
     &               SCAT(MOD(ROUND, 4)), Q)
         IF (MOD(ROUND, 3) .LT. 2) Q(2,TERMS) = -1.0D0
         IF (FORM(VARY) .GT. 0) Q(1,TERMS) = GAMMA(MOD(ROUND, 5))
         CALL LKSUM(K, FORM, GIVEN, M, LDR, ROW, Q, 0, JETS)
         IF (JETS(0) .GT. BEST) THEN
            BEST = JETS(0)
            CALL BCCOPY(11*14, Q, P)
         END IF
   20 CONTINUE
      RETURN
      END
