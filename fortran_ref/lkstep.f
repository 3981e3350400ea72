      SUBROUTINE LKSTEP(K, FORM, GIVEN, M, LDR, ROW, P, LOGL, SCALE,
     &                  PCOV, STEP, RISE, CURVED, JETS)
C
C     Purpose: Newton's step towards a maximum of the likelihood.  Where
C     that curves upward the curvature's sign is changed, so that the
C     step still climbs.
C
C     Arguments
C       K, ..., ROW   in      as in LKFIT
C       P(11,14)      in out  the parameters; sheared by LKAXES
C       LOGL          out     the value of LKSUM; if that is -1D300 the
C                             other results mean nothing
C       SCALE(11,13)  out     from LKAXES
C       PCOV(79,79)   out     the inverse of the observed information
C       STEP(79)      out     the step
C       RISE          out     its squared length, in standard errors
C       CURVED        out     whether no direction curves upward
C       JETS(0:*)     out     as in LKSUM
C
      IMPLICIT NONE
      INTEGER K, FORM(18), M, LDR
      LOGICAL CURVED
      DOUBLE PRECISION GIVEN(11,5), ROW(LDR,M), P(11,14), LOGL
      DOUBLE PRECISION SCALE(11,13), PCOV(79,79), STEP(79), RISE
      DOUBLE PRECISION JETS(0:*)
      INTEGER TERMS
      PARAMETER (TERMS = 13)
C     A curvature below FLAT, in units of SCALE, is rounding error.
      DOUBLE PRECISION FLAT
      PARAMETER (FLAT = 1.0D-13)
      INTEGER I, J, L, NP, PLACE(11,13)
      DOUBLE PRECISION ALONG, H(79,79), SIZE(79), U(79,79), VALUE(79)
      EXTERNAL BCEIG, LKAXES, LKFREE, LKSUM
C
      CALL LKFREE(K, FORM, NP, PLACE)
      CALL LKAXES(K, FORM, GIVEN, M, LDR, ROW, P, SCALE)
      CALL LKSUM(K, FORM, GIVEN, M, LDR, ROW, P, NP, JETS)
      LOGL = JETS(0)
      IF (LOGL .LE. -1.0D300) RETURN
      DO 20 J = 1, TERMS
         DO 10 I = 1, K
            IF (PLACE(I,J) .GT. 0) SIZE(PLACE(I,J)) = SCALE(I,J)
   10    CONTINUE
   20 CONTINUE
      DO 40 J = 1, NP
         STEP(J) = 0.0D0
         DO 30 I = 1, J
            H(I,J) = -JETS(NP+J*(J-1)/2+I)*SIZE(I)*SIZE(J)
            H(J,I) = H(I,J)
            PCOV(I,J) = 0.0D0
            PCOV(J,I) = 0.0D0
   30    CONTINUE
   40 CONTINUE
      CALL BCEIG(79, NP, H, VALUE, U)
      CURVED = VALUE(1) .GT. -1.0D-9
C
      RISE = 0.0D0
      DO 80 L = 1, NP
         VALUE(L) = SQRT(MAX(ABS(VALUE(L)), FLAT))
         ALONG = 0.0D0
         DO 50 J = 1, NP
            U(J,L) = U(J,L)*SIZE(J)/VALUE(L)
            ALONG = ALONG + U(J,L)*JETS(J)
   50    CONTINUE
         RISE = RISE + ALONG**2
         DO 70 J = 1, NP
            STEP(J) = STEP(J) + U(J,L)*ALONG
            DO 60 I = 1, NP
               PCOV(I,J) = PCOV(I,J) + U(I,L)*U(J,L)
   60       CONTINUE
   70    CONTINUE
   80 CONTINUE
      IF (.NOT. RISE .LT. 1.0D300) LOGL = -1.0D300
      RETURN
      END
