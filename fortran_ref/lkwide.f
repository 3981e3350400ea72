      SUBROUTINE LKWIDE(NP, PCOV, SCOV, NB, HEIGHT, D, WAIST, C)
C
C     Purpose: the covariance of a line's or plane's free slopes and its
C     height at the waist, widened by the sandwich's excess over the
C     information (docs/likelihood.md).
C
C     Arguments
C       NP, PCOV, SCOV  in      as in LKSAND
C       NB              in      number of free slopes
C       HEIGHT          in      whether the height is free too
C       D(79,NB+1)      in out  the derivatives of those slopes, and of
C                               the height at the origin (in) or at the
C                               waist (out)
C       WAIST(NB)       in out  set to the waist, if HEIGHT is true
C       C(11,11,2)      out     the widened covariance, and that from
C                               the information alone
C
      IMPLICIT NONE
      INTEGER NP, NB
      LOGICAL HEIGHT
      DOUBLE PRECISION PCOV(79,79), SCOV(79,79), D(79,NB+1), WAIST(*)
      DOUBLE PRECISION C(11,11,2)
      INTEGER I, J, L, NQ
      DOUBLE PRECISION A(11,11), E(11,11), EXCESS(11,11), Q(11,11)
      DOUBLE PRECISION R(11,11), RINV(11,11), SHRINK(11), VALUE(11)
      EXTERNAL BCCHOL, BCEIG, BCFILL, BCTINV, LKOVER
C
      NQ = NB
      IF (HEIGHT) THEN
         NQ = NB + 1
         CALL LKOVER(NP, NQ, 79, D, 79, PCOV, 11, A)
         CALL BCCHOL(11, NQ, A, R)
         CALL BCTINV(11, NB, R, RINV)
         DO 30 J = 1, NB
            WAIST(J) = 0.0D0
            DO 10 I = J, NB
               WAIST(J) = WAIST(J) - R(NQ,I)*RINV(I,J)
   10       CONTINUE
            DO 20 L = 1, NP
               D(L,NQ) = D(L,NQ) + WAIST(J)*D(L,J)
   20       CONTINUE
   30    CONTINUE
      END IF
C
      CALL LKOVER(NP, NQ, 79, D, 79, PCOV, 11, C(1,1,2))
      CALL LKOVER(NP, NQ, 79, D, 79, SCOV, 11, EXCESS)
      CALL BCCHOL(11, NQ, C(1,1,2), R)
      CALL BCTINV(11, NQ, R, RINV)
      DO 50 J = 1, NQ
         DO 40 I = 1, NQ
            EXCESS(I,J) = EXCESS(I,J) - C(I,J,2)
            Q(I,J) = RINV(J,I)
   40    CONTINUE
   50 CONTINUE
      CALL LKOVER(NQ, NQ, 11, Q, 11, EXCESS, 11, A)
      CALL BCEIG(11, NQ, A, VALUE, Q)
C
C     E keeps the directions in which the sandwich is the wider.
      CALL BCFILL(11*NQ, 0.0D0, A)
      DO 80 L = 1, NQ
         DO 70 J = 1, NQ
            DO 60 I = 1, J
               A(L,J) = A(L,J)
     &                  + R(J,I)*Q(I,L)*SQRT(MAX(VALUE(L), 0.0D0))
   60       CONTINUE
   70    CONTINUE
   80 CONTINUE
      DO 110 J = 1, NQ
         DO 100 I = 1, J
            E(I,J) = 0.0D0
            DO 90 L = 1, NQ
               E(I,J) = E(I,J) + A(L,I)*A(L,J)
   90       CONTINUE
  100    CONTINUE
         SHRINK(J) = 1.0D0
         IF (J .LE. NB .AND. E(J,J) .GT. 0.0D0)
     &      SHRINK(J) = SQRT(MAX(EXCESS(J,J), 0.0D0)/E(J,J))
         DO 105 I = 1, J
            C(I,J,1) = C(I,J,2) + SHRINK(I)*E(I,J)*SHRINK(J)
            C(J,I,1) = C(I,J,1)
  105    CONTINUE
  110 CONTINUE
      RETURN
      END
