      SUBROUTINE LKMIX(M, LDR, ROW, FORM, MIX)
C
C     Purpose: the shape of the distribution of true x, with mean 0 and
C     variance 1.  It is one Gaussian, or for a line with limits two,
C     from 20 steps of EM (docs/likelihood.md).
C
C     Arguments
C       M, LDR, ROW, FORM  in   as in LKFIT, after LKLOAD
C       MIX(11,2)          out  of each Gaussian: the log of its share,
C                               its mean and its variance
C
      IMPLICIT NONE
      INTEGER M, LDR, FORM(18)
      DOUBLE PRECISION ROW(LDR,M), MIX(11,2)
      INTEGER NMIX, HEAVY
      PARAMETER (NMIX = 2, HEAVY = 7)
      INTEGER I, J, NPOS, STEP
      DOUBLE PRECISION B, G, MEAN, R, SHIFT, SW, SWX, SWXX, V, VAR
      DOUBLE PRECISION WEIGHT
      DOUBLE PRECISION L(2), S0(2), S1(2), S2(2), SHARE(2), UNUSED(5)
      EXTERNAL MLTERM
C
      MIX(1,1) = 0.0D0
      MIX(2,1) = 0.0D0
      MIX(3,1) = 1.0D0
      IF (FORM(NMIX) .EQ. 1) RETURN
C
C     A line's x is ROW(2,.), and its error ROW(4,.).
      WEIGHT = 1.0D0
      G = 0.0D0
      NPOS = 0
      DO 10 I = 1, M
         V = ROW(4,I)**2
         IF (V .GT. 0.0D0) THEN
            G = G + LOG(V)
            NPOS = NPOS + 1
         END IF
   10 CONTINUE
      G = EXP(G/DBLE(MAX(NPOS, 1)))
      SW = 0.0D0
      SWX = 0.0D0
      SWXX = 0.0D0
      DO 20 I = 1, M
         IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
         R = WEIGHT/(G + ROW(4,I)**2)
         SW = SW + R
         SWX = SWX + R*ROW(2,I)
         SWXX = SWXX + R*ROW(2,I)**2
   20 CONTINUE
      MEAN = SWX/SW
      VAR = SWXX/SW - MEAN**2
      DO 30 J = 1, 2
         MIX(1,J) = LOG(0.5D0)
         MIX(2,J) = MEAN + DBLE(2*J - 3)*SQRT(0.5D0*VAR)
         MIX(3,J) = 0.5D0*VAR
   30 CONTINUE
C
C     Sums are about each Gaussian's old mean, and begin with the extra
C     row that is spread like the whole mixture.
      DO 90 STEP = 1, 20
         DO 40 J = 1, 2
            S0(J) = 1.0D0
            S1(J) = MEAN - MIX(2,J)
            S2(J) = VAR + S1(J)**2
   40    CONTINUE
         DO 70 I = 1, M
            IF (FORM(HEAVY) .EQ. 1) WEIGHT = ROW(LDR,I)
            V = ROW(4,I)**2
            DO 50 J = 1, 2
               CALL MLTERM(0.0D0, ROW(2,I) - MIX(2,J), MIX(3,J) + V,
     &                     L(J), UNUSED)
               L(J) = L(J) + MIX(1,J)
   50       CONTINUE
            DO 60 J = 1, 2
               R = WEIGHT/(1.0D0 + EXP(MIN(L(3-J) - L(J), 700.0D0)))
               B = (ROW(2,I) - MIX(2,J))*MIX(3,J)/(MIX(3,J) + V)
               S0(J) = S0(J) + R
               S1(J) = S1(J) + R*B
               S2(J) = S2(J) + R*(B**2 + MIX(3,J)*V/(MIX(3,J) + V))
   60       CONTINUE
   70    CONTINUE
         DO 80 J = 1, 2
            SHARE(J) = S0(J)/(S0(1) + S0(2))
            SHIFT = S1(J)/S0(J)
            MIX(1,J) = LOG(SHARE(J))
            MIX(2,J) = MIX(2,J) + SHIFT
            MIX(3,J) = S2(J)/S0(J) - SHIFT**2
   80    CONTINUE
         MEAN = SHARE(1)*MIX(2,1) + SHARE(2)*MIX(2,2)
         VAR = SHARE(1)*(MIX(3,1) + (MIX(2,1) - MEAN)**2)
     &         + SHARE(2)*(MIX(3,2) + (MIX(2,2) - MEAN)**2)
   90 CONTINUE
C
      DO 100 J = 1, 2
         MIX(2,J) = (MIX(2,J) - MEAN)/SQRT(VAR)
         MIX(3,J) = MIX(3,J)/VAR
  100 CONTINUE
      RETURN
      END
