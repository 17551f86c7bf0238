# Projector Control keeps this file up to date until you edit it. Add your own in a file beside it.
# Custom sentences go before the built-in ones, so each names a projector or one of its settings.
language: es

intents:
  ProjectorSelectSource:
    data:
      - sentences:
          - "(cambia|cambiar|pasa|pasar) <projector_name> a [[la] (entrada|fuente)] <projector_option>"
          - "<projector_set> <projector_name> en [la] (entrada|fuente) <projector_option>"
          - "<projector_set> [la] (entrada|fuente) <projector_of> <projector_name> (a|en) <projector_option>"
        requires_context: &projector
          domain: media_player
          device_class: projector
      - sentences:
          - "(cambia|cambiar|pasa|pasar) <projector_noun> a [[la] (entrada|fuente)] <projector_option>"
          - "<projector_set> <projector_noun> en [la] (entrada|fuente) <projector_option>"
          - "<projector_set> [la] (entrada|fuente) <projector_of> <projector_noun> (a|en) <projector_option>"
          - "(pon|poner) <projector_noun> en <projector_option>"
          - "<projector_set> [la] (entrada|fuente) (a|en) <projector_option>"
          - "(cambia|cambiar|pasa|pasar) a [la] (entrada|fuente) <projector_option>"

  ProjectorSelectPictureMode:
    data:
      - sentences:
          - "<projector_set> [el] modo [de] imagen <projector_of> <projector_name> (a|en) <projector_option>"
          - "<projector_set> <projector_name> (a|al|en) [el] modo [[de] imagen] <projector_option>"
        requires_context: *projector
      - sentences:
          - "<projector_set> [el] modo [de] imagen <projector_of> <projector_noun> (a|en) <projector_option>"
          - "<projector_set> <projector_noun> (a|al|en) [el] modo [[de] imagen] <projector_option>"
          - "<projector_set> [el] modo [de] imagen (a|en) <projector_option>"
          - "(cambia|cambiar) al modo [de] imagen <projector_option>"

  ProjectorSetPictureMute:
    data:
      - sentences:
          - "(oculta|ocultar|quita|quitar) la imagen <projector_of> <projector_name>"
        requires_context: *projector
        slots:
          muted: true
        response: blanked
      - sentences:
          - "(oculta|ocultar|quita|quitar) la imagen <projector_of> <projector_noun>"
          - "(oculta|ocultar|quita|quitar) la imagen"
        slots:
          muted: true
        response: blanked
      - sentences:
          - "(muestra|mostrar|restaura|restaurar) la imagen <projector_of> <projector_name>"
        requires_context: *projector
        slots:
          muted: false
        response: shown
      - sentences:
          - "(muestra|mostrar|restaura|restaurar) la imagen <projector_of> <projector_noun>"
          - "(muestra|mostrar|restaura|restaurar) la imagen"
        slots:
          muted: false
        response: shown

  ProjectorStepVolume:
    data:
      - sentences:
          - "{projector_direction:direction} el volumen <projector_of> <projector_name>"
        requires_context: *projector
      - sentences:
          - "{projector_direction:direction} el volumen <projector_of> <projector_noun>"

  ProjectorSelectLensMemory:
    data:
      - sentences:
          - "(carga|cargar|recupera|recuperar) [la] <projector_lens> <projector_memory> <projector_of> <projector_name>"
          - "<projector_set> [la] <projector_lens> <projector_of> <projector_name> (a|en) <projector_memory>"
          - "<projector_set> <projector_name> (a|en) [la] <projector_lens> <projector_memory>"
        requires_context: *projector
      - sentences:
          - "(carga|cargar|recupera|recuperar) [la] <projector_lens> <projector_memory> <projector_of> <projector_noun>"
          - "<projector_set> [la] <projector_lens> <projector_of> <projector_noun> (a|en) <projector_memory>"
          - "<projector_set> <projector_noun> (a|en) [la] <projector_lens> <projector_memory>"
          - "(carga|cargar|recupera|recuperar) [la] <projector_lens> <projector_memory>"
          - "<projector_set> [la] <projector_lens> (a|en) <projector_memory>"

  ProjectorGetLampHours:
    data:
      - sentences:
          - "(cuántas|cuantas) horas (de [la] lámpara|(de|del) láser) (tiene|lleva) <projector_name>"
          - "(cuántas|cuantas) horas (tiene|lleva) (la lámpara|el láser) <projector_of> <projector_name>"
          - "horas (de [la] lámpara|(de|del) láser) <projector_of> <projector_name>"
        requires_context: *projector
      - sentences:
          - "(cuántas|cuantas) horas (de [la] lámpara|(de|del) láser) (tiene|lleva) <projector_noun>"
          - "(cuántas|cuantas) horas (tiene|lleva) (la lámpara|el láser) <projector_of> <projector_noun>"
          - "horas (de [la] lámpara|(de|del) láser) <projector_of> <projector_noun>"
          - "(cuántas|cuantas) horas (de [la] lámpara|(de|del) láser) [hay]"

expansion_rules:
  projector_name: "[el|la] {name}"
  projector_noun: "[el|mi] (proyector|videoproyector)"
  projector_set: "(pon|poner|cambia|cambiar|ajusta|ajustar)"
  projector_of: "(de|del|en)"
  projector_lens: "memoria (de|del|de la) (lente|objetivo)"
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
      - in: "(sube|subir|aumenta|aumentar)"
        out: up
      - in: "(baja|bajar|reduce|reducir)"
        out: down

responses:
  intents:
    ProjectorSelectSource:
      default: >-
        {% if slots.waiting %} Cambiaré a {{ slots.label }} cuando el proyector esté listo
        {% else %} Fuente cambiada a {{ slots.label }} {% endif %}
    ProjectorSelectPictureMode:
      default: >-
        {% if slots.waiting %} Elegiré {{ slots.label }} cuando el proyector esté listo
        {% else %} Modo de imagen cambiado a {{ slots.label }} {% endif %}
    ProjectorSetPictureMute:
      blanked: >-
        {% if slots.waiting %} Ocultaré la imagen cuando el proyector esté listo
        {% else %} Imagen oculta {% endif %}
      shown: >-
        {% if slots.waiting %} Mostraré la imagen cuando el proyector esté listo
        {% else %} Imagen visible {% endif %}
    ProjectorStepVolume:
      default: >-
        {% if slots.waiting %} Cambiaré el volumen cuando el proyector esté listo
        {% else %} {{ 'Volumen subido' if slots.label == 'up' else 'Volumen bajado' }} {% endif %}
    ProjectorSelectLensMemory:
      default: >-
        {% if slots.waiting %} Moviendo la lente a {{ slots.label }}
        {% else %} Lente ajustada a {{ slots.label }} {% endif %}
    ProjectorGetLampHours:
      default: >-
        {% for lamp in slots.lamps %}
        {{ 'La lámpara %d' % lamp.number if loop.length > 1 else 'La lámpara' }} lleva
        {{ lamp.hours }} {{ 'hora' if lamp.hours == 1 else 'horas' }}{{ '' if loop.last else '.' }}
        {% endfor %}
