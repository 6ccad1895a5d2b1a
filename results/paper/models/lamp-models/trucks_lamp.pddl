; Against the reference: 27 matched, 0 missing, 2 surplus
(define (domain trucks)
  (:requirements :strips :typing :disjunctive-preconditions :universal-preconditions)
  (:types truckarea time location locatable - object truck package - locatable)
  (:predicates
    (at ?thing - locatable ?l - location)
    (in ?p - package ?t - truck ?a - truckarea)
    (connected ?from ?to - location)
    (free ?a - truckarea ?t - truck)
    (time-now ?now - time)
    (next ?now ?then - time)
    (le ?now ?then - time)
    (delivered ?p - package ?l - location ?deadline - time)
    (at-destination ?p - package ?l - location)
    (closer ?front ?back - truckarea))

  (:action load
    :parameters (?p - package ?t - truck ?a - truckarea ?l - location)
    :precondition (and
      (at ?p ?l)
      (at ?t ?l)
      (free ?a ?t)
      (forall (?truckarea - truckarea) (imply (closer ?truckarea ?a) (free ?truckarea ?t))))
    :effect (and
      (not (at ?p ?l))
      (not (free ?a ?t))
      (in ?p ?t ?a)))

  (:action unload
    :parameters (?p - package ?t - truck ?a - truckarea ?l - location)
    :precondition (and
      (at ?t ?l)
      (in ?p ?t ?a)
      (forall (?truckarea - truckarea) (imply (closer ?truckarea ?a) (free ?truckarea ?t))))
    :effect (and
      (not (in ?p ?t ?a))
      (at ?p ?l)
      (free ?a ?t)))

  (:action drive
    :parameters (?t - truck ?from ?to - location ?now ?then - time)
    :precondition (and
      (at ?t ?from)
      (connected ?from ?to)
      (connected ?to ?from)  ; surplus
      (time-now ?now)
      (next ?now ?then)
      (le ?now ?then)  ; surplus
    )
    :effect (and
      (not (at ?t ?from))
      (not (time-now ?now))
      (at ?t ?to)
      (time-now ?then)))

  (:action deliver
    :parameters (?p - package ?l - location ?now ?deadline - time)
    :precondition (and
      (at ?p ?l)
      (time-now ?now)
      (le ?now ?deadline))
    :effect (and
      (not (at ?p ?l))
      (delivered ?p ?l ?deadline)
      (at-destination ?p ?l))))
