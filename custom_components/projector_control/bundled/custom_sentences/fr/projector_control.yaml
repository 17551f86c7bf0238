# Projector Control keeps this file up to date until you edit it. Add your own in a file beside it.
# Custom sentences go before the built-in ones, so each names a projector or one of its settings.
language: fr

intents:
  ProjectorSelectSource:
    data:
      - sentences:
          - "(passe|passer|bascule|basculer) <projector_name> (sur|en) [(la source|l'entrée|source|entrée)] <projector_option>"
          - "<projector_set> <projector_name> sur (la source|l'entrée|source|entrée) <projector_option>"
          - "<projector_set> (la source|l'entrée|source|entrée) <projector_of><projector_name> (sur|en|à) <projector_option>"
        requires_context: &projector
          domain: media_player
          device_class: projector
      - sentences:
          - "(passe|passer|bascule|basculer) <projector_noun> (sur|en) [(la source|l'entrée|source|entrée)] <projector_option>"
          - "<projector_set> <projector_noun> sur (la source|l'entrée|source|entrée) <projector_option>"
          - "<projector_set> (la source|l'entrée|source|entrée) <projector_of><projector_noun> (sur|en|à) <projector_option>"
          - "<projector_set> <projector_noun> sur <projector_option>"
          - "<projector_set> (la source|l'entrée|source|entrée) (sur|en|à) <projector_option>"
          - "(passe|passer|bascule|basculer) (sur|à) (la source|l'entrée|source|entrée) <projector_option>"

  ProjectorSelectPictureMode:
    data:
      - sentences:
          - "<projector_set> [le] mode [d']image <projector_of><projector_name> (sur|en|à) <projector_option>"
          - "<projector_set> <projector_name> en mode [[d']image] <projector_option>"
        requires_context: *projector
      - sentences:
          - "<projector_set> [le] mode [d']image <projector_of><projector_noun> (sur|en|à) <projector_option>"
          - "<projector_set> <projector_noun> en mode [[d']image] <projector_option>"
          - "<projector_set> [le] mode [d']image (sur|en|à) <projector_option>"
          - "(passe|passer) en mode [d']image <projector_option>"

  ProjectorSetPictureMute:
    data:
      - sentences:
          - "(masque|masquer|coupe|couper|cache|cacher) l'image <projector_of><projector_name>"
        requires_context: *projector
        slots:
          muted: true
        response: blanked
      - sentences:
          - "(masque|masquer|coupe|couper|cache|cacher) l'image <projector_of><projector_noun>"
          - "(masque|masquer|coupe|couper|cache|cacher) l'image"
        slots:
          muted: true
        response: blanked
      - sentences:
          - "(affiche|afficher|rétablis|rétablir|remets|remettre) l'image <projector_of><projector_name>"
        requires_context: *projector
        slots:
          muted: false
        response: shown
      - sentences:
          - "(affiche|afficher|rétablis|rétablir|remets|remettre) l'image <projector_of><projector_noun>"
          - "(affiche|afficher|rétablis|rétablir|remets|remettre) l'image"
        slots:
          muted: false
        response: shown

  ProjectorStepVolume:
    data:
      - sentences:
          - "{projector_direction:direction} le (volume|son) <projector_of><projector_name>"
        requires_context: *projector
      - sentences:
          - "{projector_direction:direction} le (volume|son) <projector_of><projector_noun>"

  ProjectorSelectLensMemory:
    data:
      - sentences:
          - "(charge|charger|rappelle|rappeler) [la] <projector_lens> <projector_memory> <projector_of><projector_name>"
          - "<projector_set> [la] <projector_lens> <projector_of><projector_name> (sur|à) <projector_memory>"
          - "<projector_set> <projector_name> sur [la] <projector_lens> <projector_memory>"
        requires_context: *projector
      - sentences:
          - "(charge|charger|rappelle|rappeler) [la] <projector_lens> <projector_memory> <projector_of><projector_noun>"
          - "<projector_set> [la] <projector_lens> <projector_of><projector_noun> (sur|à) <projector_memory>"
          - "<projector_set> <projector_noun> sur [la] <projector_lens> <projector_memory>"
          - "(charge|charger|rappelle|rappeler) [la] <projector_lens> <projector_memory>"
          - "<projector_set> [la] <projector_lens> (sur|à) <projector_memory>"

  ProjectorGetLampHours:
    data:
      - sentences:
          - "combien d'heures (de [la] lampe|(de|du) laser) a <projector_name>"
          - "combien d'heures a (la lampe|le laser) <projector_of><projector_name>"
          - "heures (de [la] lampe|(de|du) laser) <projector_of><projector_name>"
        requires_context: *projector
      - sentences:
          - "combien d'heures (de [la] lampe|(de|du) laser) a <projector_noun>"
          - "combien d'heures a (la lampe|le laser) <projector_of><projector_noun>"
          - "heures (de [la] lampe|(de|du) laser) <projector_of><projector_noun>"
          - "combien d'heures (de [la] lampe|(de|du) laser)"

expansion_rules:
  projector_name: "[le |la |l']{name}"
  projector_noun: "[le |mon ](projecteur|vidéoprojecteur|vidéo projecteur)"
  projector_set: "(mets|met|mettre|règle|régler|passe|passer|change|changer)"
  projector_of: "(de |du |d'|sur )"
  projector_lens: "mémoire (d'objectif|de l'objectif|objectif)"
  projector_option: "({projector_words:option}|{projector_words:option} {projector_number:number})"
  projector_memory: "({projector_number:number}|<projector_option>)"

lists:
  projector_words:
    wildcard: true
  projector_number:
    range:
      from: 1
      to: 20
  projector_direction:
    values:
      - in: "(monte|monter|augmente|augmenter)"
        out: up
      - in: "(baisse|baisser|diminue|diminuer)"
        out: down

responses:
  intents:
    ProjectorSelectSource:
      default: >-
        {% if slots.waiting %} Je passerai sur {{ slots.label }} dès que le projecteur sera prêt
        {% else %} Source réglée sur {{ slots.label }} {% endif %}
    ProjectorSelectPictureMode:
      default: >-
        {% if slots.waiting %} Je choisirai {{ slots.label }} dès que le projecteur sera prêt
        {% else %} Mode d'image réglé sur {{ slots.label }} {% endif %}
    ProjectorSetPictureMute:
      blanked: >-
        {% if slots.waiting %} Je masquerai l'image dès que le projecteur sera prêt
        {% else %} Image masquée {% endif %}
      shown: >-
        {% if slots.waiting %} J'afficherai l'image dès que le projecteur sera prêt
        {% else %} Image affichée {% endif %}
    ProjectorStepVolume:
      default: >-
        {% if slots.waiting %} Je changerai le volume dès que le projecteur sera prêt
        {% else %} {{ 'Volume augmenté' if slots.label == 'up' else 'Volume baissé' }} {% endif %}
    ProjectorSelectLensMemory:
      default: >-
        {% if slots.waiting %} Je règle l'objectif sur {{ slots.label }}
        {% else %} Objectif réglé sur {{ slots.label }} {% endif %}
    ProjectorGetLampHours:
      default: >-
        {% for lamp in slots.lamps %}
        {{ 'La lampe %d' % lamp.number if loop.length > 1 else 'La lampe' }} a fonctionné
        {{ lamp.hours }} {{ 'heure' if lamp.hours == 1 else 'heures' }}{{ '' if loop.last else '.' }}
        {% endfor %}
