      SUBROUTINE LKFROM(K, FORM, GIVEN, LINE, XROOT, ALONG, SCAT, P)
C
C     Purpose: the parameters of a start of the search.  Its scatter is
C     constant, and one row in fifty is an outlier.
C
C     Arguments
C       K, FORM, GIVEN  in   as in LKFIT
C       LINE(K)         in   a line or plane, as from LKOLS
C       XROOT(11,K-1)   in   from LKREST
C       ALONG           in   the spread of true x over that of measured
C       SCAT            in   the scatter
C       P(11,14)        out  the parameters, as in LKFREE and LKTRUE
C
      IMPLICIT NONE
      INTEGER K, FORM(18)
      DOUBLE PRECISION GIVEN(11,5), LINE(K), XROOT(11,K-1), ALONG, SCAT
      DOUBLE PRECISION P(11,14)
      INTEGER NMIX, CUT, THRU, POINT, MEANS, TERMS, TILT
      PARAMETER (NMIX = 2, CUT = 5, THRU = 6, POINT = 1, MEANS = 12,
     &   TERMS = 13, TILT = 14)
      INTEGER I, J
      EXTERNAL BCFILL
C
      CALL BCFILL(11*14, 0.0D0, P)
      P(K,K) = SCAT
      P(K,MEANS) = LINE(K)
      IF (FORM(THRU) .EQ. 1) P(K,MEANS) = GIVEN(K,POINT)
      P(2,TERMS) = -4.0D0
      DO 20 J = 1, K - 1
         P(J,TILT) = LINE(J)
         P(K,MEANS) = P(K,MEANS) - LINE(J)*GIVEN(J,POINT)
         DO 10 I = J, K - 1
            P(I,J) = ALONG*XROOT(I,J)
            IF (FORM(CUT) .EQ. 1) P(I,J) = XROOT(I,J)/XROOT(J,J)
   10    CONTINUE
         IF (FORM(CUT) .EQ. 1)
     &      P(J,J) = 1.0D0/(MAX(ALONG, 0.02D0)*XROOT(J,J))
   20 CONTINUE
      IF (FORM(NMIX) .EQ. 2) P(1,1) = SQRT(P(1,1))
      RETURN
      END
