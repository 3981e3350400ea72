      SUBROUTINE LKSUM(K, FORM, GIVEN, M, LDR, ROW, P, NP, JETS)
C
C     Purpose: the function that is maximised, as a jet (see JTSEED):
C     the weighted sum of LKROW, and the additions for outliers and for
C     cuts.
C
C     Arguments
C       K, ..., ROW  in   as in LKFIT
C       P, NP        in   as in LKTRUE
C       JETS(.,*)    out  3*K*K + 7*K + 16 jets.  The first is the sum,
C                         whose value is -1D300 if it does not exist.
C                         From the 15th on lie F of LKTRUE, and then S
C                         of LKROW.  The rest are work.
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR, NP
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), P(11,14)
      DOUBLE PRECISION JETS(0:NP*(NP+3)/2,3*K*K+7*K+16)
      INTEGER NMIX, STRAY, CUT, HEAVY, SIZES, MIX, TILT
      PARAMETER (NMIX = 2, STRAY = 4, CUT = 5, HEAVY = 7, SIZES = 2,
     &   MIX = 4, TILT = 14)
      INTEGER F
      PARAMETER (F = 15)
      INTEGER I, J, S
      LOGICAL OK
      DOUBLE PRECISION PROB, WEIGHT
      EXTERNAL JTADD, JTSEED, LKGAUS, LKROW, LKTRUE
C
      S = F + K*(K + 3)
      CALL LKTRUE(K, FORM, GIVEN, P, NP, JETS(0,F), JETS(0,3))
      DO 10 J = 0, FORM(NMIX) - 1
         CALL LKGAUS(K, NP, JETS(0,F), GIVEN(1,MIX+J),
     &               JETS(0,S+J*(K+1)**2))
   10 CONTINUE
C
      CALL JTSEED(NP, 0.0D0, 0, JETS(0,1))
      IF (FORM(STRAY) .EQ. 1) THEN
         CALL JTADD(NP, 4.0D0, JETS(0,F+K*(K+2)), JETS(0,1))
         CALL JTADD(NP, 0.1D0, JETS(0,F+K*(K+2)+1), JETS(0,1))
      END IF
      IF (FORM(CUT) .EQ. 1) THEN
         DO 20 J = 1, K - 1
            CALL JTADD(NP, -1.0D-8/GIVEN(J,SIZES)**2,
     &                 JETS(0,S+(J-1)*(K+2)), JETS(0,1))
   20    CONTINUE
      END IF
C
      WEIGHT = 1.0D0
      DO 30 I = 1, M
         CALL LKROW(K, FORM, GIVEN, LDR, ROW(1,I), P(1,TILT), NP,
     &              JETS(0,F), JETS(0,S), JETS(0,2), PROB, JETS(0,3),
     &              OK)
         IF (.NOT. OK) GO TO 40
         IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
         CALL JTADD(NP, WEIGHT, JETS(0,2), JETS(0,1))
   30 CONTINUE
      IF (ABS(JETS(0,1)) .LT. 1.0D300) RETURN
   40 JETS(0,1) = -1.0D300
      RETURN
      END
