<?xml version="1.0" encoding="UTF-8"?>
<quiz identifier="{{ ident }}" xmlns="http://canvas.instructure.com/xsd/cccv1p0">
  <title>{{ quiz.title }}</title>
  <description>{{ introduction }}</description>
  <quiz_type>assignment</quiz_type>
  <points_possible>{{ quiz.points | digits }}</points_possible>
  <allowed_attempts>1</allowed_attempts>
  <shuffle_answers>false</shuffle_answers>
  {# The feedback holds the solutions, so results are hidden until the instructor shows them. #}
  <hide_results>always</hide_results>
  <available>false</available>
</quiz>
