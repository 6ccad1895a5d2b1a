; Against the reference: 37 matched, 0 missing, 1 surplus
(define (domain depot)
  (:requirements :strips :typing)
  (:types place locatable - object depot distributor - place truck hoist surface - locatable pallet crate - surface)
  (:predicates
    (at ?thing - locatable ?p - place)
    (on ?c - crate ?s - surface)
    (in ?c - crate ?t - truck)
    (lifting ?h - hoist ?c - crate)
    (available ?h - hoist)
    (clear ?s - surface))

  (:action drive
    :parameters (?t - truck ?from ?to - place)
    :precondition (and
      (at ?t ?from))
    :effect (and
      (not (at ?t ?from))
      (at ?t ?to)))

  (:action lift
    :parameters (?h - hoist ?c - crate ?s - surface ?p - place)
    :precondition (and
      (at ?c ?p)
      (at ?h ?p)
      (at ?s ?p)  ; surplus
      (on ?c ?s)
      (available ?h)
      (clear ?c))
    :effect (and
      (not (at ?c ?p))
      (not (on ?c ?s))
      (not (available ?h))
      (not (clear ?c))
      (lifting ?h ?c)
      (clear ?s)))

  (:action drop
    :parameters (?h - hoist ?c - crate ?s - surface ?p - place)
    :precondition (and
      (at ?h ?p)
      (at ?s ?p)
      (lifting ?h ?c)
      (clear ?s))
    :effect (and
      (not (lifting ?h ?c))
      (not (clear ?s))
      (at ?c ?p)
      (on ?c ?s)
      (available ?h)
      (clear ?c)))

  (:action load
    :parameters (?h - hoist ?c - crate ?t - truck ?p - place)
    :precondition (and
      (at ?h ?p)
      (at ?t ?p)
      (lifting ?h ?c))
    :effect (and
      (not (lifting ?h ?c))
      (in ?c ?t)
      (available ?h)))

  (:action unload
    :parameters (?h - hoist ?c - crate ?t - truck ?p - place)
    :precondition (and
      (at ?h ?p)
      (at ?t ?p)
      (in ?c ?t)
      (available ?h))
    :effect (and
      (not (in ?c ?t))
      (not (available ?h))
      (lifting ?h ?c))))
