; Against the reference: 11 matched, 0 missing, 1 surplus
(define (domain briefcase)
  (:requirements :strips :typing :equality :negative-preconditions :conditional-effects)
  (:types portable location)
  (:predicates
    (at ?p - portable ?l - location)
    (in ?p - portable)
    (is-at ?l - location))

  (:action move
    :parameters (?from ?to - location)
    :precondition (and
      (is-at ?from)
      (not (= ?from ?to))  ; surplus
    )
    :effect (and
      (not (is-at ?from))
      (is-at ?to)
      (forall (?portable - portable) (when (in ?portable) (and (not (at ?portable ?from)) (at ?portable ?to))))))

  (:action take-out
    :parameters (?p - portable)
    :precondition (and
      (in ?p))
    :effect (and
      (not (in ?p))))

  (:action put-in
    :parameters (?p - portable ?l - location)
    :precondition (and
      (at ?p ?l)
      (is-at ?l)
      (not (in ?p)))
    :effect (and
      (in ?p))))
