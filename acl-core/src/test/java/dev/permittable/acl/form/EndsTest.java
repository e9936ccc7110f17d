package dev.permittable.acl.form;

import static dev.permittable.acl.form.Browser.adding;
import static dev.permittable.acl.form.Browser.fill;
import static dev.permittable.acl.form.MemoryPermissions.BOB;
import static dev.permittable.acl.form.MemoryPermissions.EDIT;
import static dev.permittable.acl.form.MemoryPermissions.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.form.FieldError.Problem;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EndsTest {
  private static final Clock PARIS =
      Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneId.of("Europe/Paris"));
  private static final Instant END = Instant.parse("2030-01-04T16:00:30.000123Z");
  private static final CellKey BOBS = new CellKey(BOB, EDIT);
  private static final String VALUE = "acl.row.2." + EDIT;
  private static final String UNTIL = "acl.row.2.until:" + EDIT;

  private final MemoryPermissions permissions = new MemoryPermissions("1");
  private final PermissionForm form = permissions.form().withEnds(PARIS);

  @BeforeEach
  void share() {
    permissions.until(END).allow(EDIT, BOB);
  }

  @Test
  void anEndIsShownInTheClocksZoneOrElseInUtc() {
    assertThat(Browser.parse(form).select(".acl-ends summary").text())
        .isEqualTo("Until 2030-01-04 17:00:30 Europe/Paris");
    assertThat(fill(form)).containsEntry(UNTIL, "2030-01-04T17:00");
    assertThat(form.cells().stream().flatMap(cell -> form.expiresAt(cell).stream()))
        .containsExactly(END);
    assertThat(Browser.parse(permissions.form()).select(".acl-ends").text())
        .isEqualTo("Until 2030-01-04 16:00:30 UTC");
    assertThat(fill(permissions.form())).doesNotContainKey(UNTIL);
    assertThat(form.render(Locale.FRENCH)).contains("Jusqu’au 2030-01-04");
    assertThat(form.render(Locale.JAPANESE)).contains("Europe/Paris まで");
  }

  @ParameterizedTest
  @CsvSource({"en, does not come back", "fr, n’est pas rétablie", "ja, 復元されません"})
  void eachInputOfAnEndSaysThatAReplacedEntryWillNotReturn(String language, String warning) {
    Locale locale = Locale.forLanguageTag(language);
    Document page = Jsoup.parse(form.render(locale));

    assertThat(page.select("input[type=datetime-local]"))
        .hasSize(form.cells().size() + 2)
        .allSatisfy(
            input ->
                assertThat(page.getElementById(input.attr("aria-describedby")).text())
                    .contains(warning));
    assertThat(permissions.form().render(locale)).doesNotContain(warning);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUntouchedEndStaysExactlyAsItIsEvenUnderANewValue(boolean withInputs) {
    PermissionForm either = withInputs ? form : permissions.form();
    assertThat(either.save(fill(either, "acl.row.0." + SHOW, "deny"))).isTrue();
    assertThat(permissions.ends).isEqualTo(Map.of(BOBS, END));

    assertThat(either.save(fill(either, VALUE, "deny"))).isTrue();
    assertThat(permissions.permission(EDIT, BOB)).isFalse();
    assertThat(permissions.ends).isEqualTo(Map.of(BOBS, END));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2030-07-01T09:30",
        "2030-07-01 09:30",
        " 2030-07-01  09:30:00\u00a0",
        "2030-07-01t07:30z",
        "2030-07-01T16:30:00+09:00",
        "2030-07-01 09:30 Europe/Paris",
        "２０３０－０７－０１\u3000０９：３０"
      })
  void anEndIsReadAsPeopleWriteIt(String typed) {
    Map<String, String> post = fill(form, UNTIL, typed);
    assertThat(form.save(post)).isTrue();
    assertThat(permissions.ends).isEqualTo(Map.of(BOBS, Instant.parse("2030-07-01T07:30:00Z")));
    assertThat(form.save(post)).as("sent twice").isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "2030-07-01, UNKNOWN_END",
    "01/07/2030 09:30, UNKNOWN_END",
    "2030-02-30T09:30, UNKNOWN_END",
    "+12030-07-01T09:30, UNKNOWN_END",
    "<friday>, UNKNOWN_END",
    "2030-01-01T01:00, PAST_END"
  })
  void aBadEndSavesNothingAndComesBackAsTyped(String typed, Problem problem) {
    Map<String, String> post = adding(form, "role:editor", SHOW, "allow");
    post.put("acl.add.0.until", typed);
    post.put("acl.row.0.until:" + SHOW, typed);

    assertThat(form.save(post)).isFalse();
    assertThat(form.errors()).extracting(FieldError::problem).containsExactly(problem, problem);
    assertThat(permissions.stored).containsOnlyKeys(BOBS);
    assertThat(Browser.parse(form).select("[aria-invalid]").eachAttr("value"))
        .containsExactly(typed, typed);
    assertThat(Browser.parse(form).select("[aria-invalid]").eachAttr("type"))
        .containsOnly(problem == Problem.PAST_END ? "datetime-local" : "text");
  }

  @Test
  void anEmptiedEndMakesTheEntryPermanentAndAResetRemovesIt() {
    Map<String, String> reset = fill(form, VALUE, "reset");
    assertThat(form.save(fill(form, UNTIL, ""))).isTrue();
    assertThat(permissions.permission(EDIT, BOB)).isTrue();
    assertThat(permissions.ends).isEmpty();

    share();
    assertThat(form.save(reset)).isTrue();
    assertThat(permissions.stored).isEmpty();
  }

  @Test
  void aNewEntryCanEndOnlyInAFormThatOffersEnds() {
    Map<String, String> post = adding(permissions.form(), "User:2", SHOW, "allow");
    post.put("acl.add.0.until", "2030-01-02T00:00");

    assertThat(permissions.form().save(post)).isFalse();
    assertThat(form.save(post)).isTrue();
    assertThat(permissions.ends)
        .containsEntry(new CellKey(BOB, SHOW), Instant.parse("2030-01-01T23:00:00Z"))
        .containsEntry(BOBS, END);
  }

  @Test
  void anEndThatSomeoneMovedMeanwhileIsADifferenceAndStays() {
    Map<String, String> post = fill(form, "acl.row.0." + SHOW, "deny");
    Instant sooner = Instant.parse("2030-01-02T11:00:00Z");
    permissions.until(sooner).allow(EDIT, BOB);

    assertThat(form.save(post)).isFalse();
    assertThat(Browser.parse(form).select(".acl-differences tbody").text())
        .endsWith(
            "Allow (Until 2030-01-04 17:00:30 Europe/Paris) Allow (Until 2030-01-02 12:00 Europe/Paris)");
    assertThat(form.save(fill(form))).isTrue();
    assertThat(permissions.ends).isEqualTo(Map.of(BOBS, sooner));
  }

  @Test
  void anEntryThatEndedMeanwhileIsNotBroughtBack() {
    Map<String, String> post = fill(form, "acl.row.0." + SHOW, "deny");
    permissions.reset(EDIT, BOB);

    assertThat(form.save(post)).isFalse();
    assertThat(form.save(fill(form))).isTrue();
    assertThat(permissions.permission(EDIT, BOB)).isNull();
  }
}
