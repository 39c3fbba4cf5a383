{% macro html(text) %}<material><mattext texttype="text/html">{{ text | forceescape }}</mattext></material>{% endmacro %}
{% macro plain(text) %}<material><mattext texttype="text/plain">{{ text }}</mattext></material>{% endmacro %}
{% macro field(label, entry) %}<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>{% endmacro %}
{% macro show(id) %}<displayfeedback feedbacktype="Response" linkrefid="{{ id }}"/>{% endmacro %}
{% macro feedback(id, text) %}<itemfeedback ident="{{ id }}"><flow_mat>{{ html(text) }}</flow_mat></itemfeedback>{% endmacro %}
<?xml version="1.0" encoding="UTF-8"?>
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
<assessment ident="{{ ident }}" title="{{ quiz.title }}">
<qtimetadata>{{ field("cc_maxattempts", 1) }}</qtimetadata>
<section ident="root_section">
{% for title, points, items in groups %}
{% set group = ident ~ "_" ~ loop.index %}
<section ident="{{ group }}" title="{{ title }}">
<selection_ordering><selection>
  <selection_number>1</selection_number>
  <selection_extension><points_per_item>{{ points | digits }}</points_per_item></selection_extension>
</selection></selection_ordering>
{% for item in items %}
{% set part = item.part %}
{% set full_marks %}<setvar action="Set" varname="SCORE">100</setvar>{{ show("correct_fb") if item.correct }}{% endset %}
{% set menus = item.type == "multiple_dropdowns_question" %}
{# A reply's id is 100 times the number of its blank, plus its own number. #}
{% set blanks = part.blanks if part and part.options else () %}
<item ident="{{ group }}_{{ loop.index }}" title="{{ title }}, version {{ loop.index }}">
  <itemmetadata><qtimetadata>
    {{ field("question_type", item.type) }}
    {{ field("points_possible", points | digits) }}
  </qtimetadata></itemmetadata>
  <presentation>
    {{ html("<div>%s</div>" % item.text) }}
    {% for blank in blanks %}
    {% set n = loop.index %}
    <response_lid ident="{{ 'response_item%d' % n if menus else 'response1' }}" rcardinality="{{ 'Multiple' if part.kind == 'choices' else 'Single' }}">
      {% if menus %}
      {{ plain("item%d" % n) }}
      {% endif %}
      <render_choice>
        {% for reply in blank.replies %}
        {% set option = part.options[reply.text] %}
        <response_label ident="{{ 100 * n + loop.index }}">{{ plain(reply.text ~ ". " ~ option.striptags()) if menus else html(reply.text ~ ". " ~ option) }}</response_label>
        {% endfor %}
      </render_choice>
    </response_lid>
    {% else %}
    <response_str ident="response1" rcardinality="Single">
      <render_fib{% if part %} fibtype="Decimal"{% endif %}><response_label ident="answer1"/></render_fib>
    </response_str>
    {% endfor %}
  </presentation>
  <resprocessing>
    <outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
    <respcondition continue="Yes"><conditionvar><other/></conditionvar>{{ show("general_fb") }}</respcondition>
    {% for blank in blanks %}
    {% set n = loop.index %}
    {% for reply in blank.replies %}
    {% if reply.feedback %}
    <respcondition continue="Yes">
      <conditionvar><varequal respident="{{ 'response_item%d' % n if menus else 'response1' }}">{{ 100 * n + loop.index }}</varequal></conditionvar>
      {{ show("%d_fb" % (100 * n + loop.index)) }}
    </respcondition>
    {% endif %}
    {% endfor %}
    {% endfor %}
    {% if not part %}
    <respcondition continue="No"><conditionvar><other/></conditionvar></respcondition>
    {% elif part.kind == "number" %}
    {% for span in part.blanks[0].replies[0].spans %}
    <respcondition continue="No">
      <conditionvar>
        <vargte respident="response1">{{ span.low | digits }}</vargte>
        <varlte respident="response1">{{ span.high | digits }}</varlte>
      </conditionvar>
      {{ full_marks }}
    </respcondition>
    {% endfor %}
    {% elif part.kind == "choices" %}
    <respcondition continue="No">
      <conditionvar><and>
        {% for reply in blanks[0].replies %}
        {% set ticked %}<varequal respident="response1">{{ 100 + loop.index }}</varequal>{% endset %}
        {% if reply.credit > 0 %}{{ ticked }}{% else %}<not>{{ ticked }}</not>{% endif +%}
        {% endfor %}
      </and></conditionvar>
      {{ full_marks }}
    </respcondition>
    {% else %}
    {% for blank in blanks %}
    {% set n = loop.index %}
    {% for reply in blank.replies %}
    {% if reply.credit == 1 %}
    <respcondition continue="{{ 'Yes' if menus else 'No' }}">
      <conditionvar><varequal respident="{{ 'response_item%d' % n if menus else 'response1' }}">{{ 100 * n + loop.index }}</varequal></conditionvar>
      {% if menus %}<setvar action="Add" varname="SCORE">{{ "%.2f" % (100 / blanks | length) }}</setvar>{% else %}{{ full_marks }}{% endif +%}
    </respcondition>
    {% endif %}
    {% endfor %}
    {% endfor %}
    {% endif %}
    {% if part and not menus %}
    <respcondition continue="Yes"><conditionvar><other/></conditionvar>{{ show("general_incorrect_fb") }}</respcondition>
    {% endif %}
  </resprocessing>
  {{ feedback("general_fb", item.general) }}
  {% if item.correct %}
  {{ feedback("correct_fb", item.correct) }}
  {% endif %}
  {% if part %}
  {{ feedback("general_incorrect_fb", item.incorrect) }}
  {% endif %}
  {% for blank in blanks %}
  {% set n = loop.index %}
  {% for reply in blank.replies %}
  {% if reply.feedback %}
  {{ feedback("%d_fb" % (100 * n + loop.index), reply.feedback) }}
  {% endif %}
  {% endfor %}
  {% endfor %}
</item>
{% endfor %}
</section>
{% endfor %}
</section>
</assessment>
</questestinterop>
