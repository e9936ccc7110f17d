package dev.permittable.acl.spring.repository.payroll;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;

import dev.permittable.acl.spring.sample.Samples;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.JdbcTemplate;

class JsonResponsesTest extends InPayroll {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/plain/squads",
        "/plain/people",
        "/plain/cards",
        "/plain/squads/1/members",
        "/plain/squads/1/envelope",
        "/plain/squads/2/envelope",
        "/plain/functional",
        "/plain/emitted",
        "/persons",
        "/persons/1",
        "/persons?projection=card",
        "/persons/1?projection=card",
        "/squads/1/members",
        "/squads/2/head"
      })
  void noResponseShowsAHiddenRowOrAnUnreadableValue(String path) throws Exception {
    assertThat(read("ann", path))
        .contains("'ann'")
        .doesNotContain("spy", "secret", "700", "840", "high", "'mentor':{'id");
    assertThat(read("hal", path)).contains("7001").doesNotContain("spy", "secret", "7003");
  }

  @Test
  void aHiddenToOneIsNullAndHiddenElementsAreLeftOut() throws Exception {
    assertThat(read("ann", "/plain/squads"))
        .contains("'head':null", "'reviews':[{'id':4,'text':'open'}]", "{'id':2,'username':'hal'}");
    assertThat(read("ann", "/squads/1")).contains("'open'").doesNotContain("secret");
  }

  @Test
  void springDataRestServesNoUnreadableAssociation() throws Exception {
    assertThat(send("ann", get("/persons/1/mentor")).getStatus()).isEqualTo(404);
    assertThat(send("ann", get("/squads/1/head")).getStatus()).isEqualTo(404);
    assertThat(read("hal", "/persons/1/mentor")).contains("'hal'");
  }

  @Test
  void withoutAnOpenEntityManagerResponsesAreFilteredAllTheSame() throws Exception {
    restart(List.of(), "--spring.jpa.open-in-view=false");

    assertThat(read("ann", "/plain/people")).contains("'hal'").doesNotContain("spy", "700");
  }

  @Test
  void aPageOfFiftyCostsNoMoreStatementsThanOneOfFive() throws Exception {
    asSystem(
        context,
        (em, acl) ->
            LongStream.range(10, 60)
                .forEach(
                    id ->
                        squad(
                            em,
                            id,
                            person(em, id, "head" + id),
                            person(em, 100 + id, "member" + id))));

    assertThat(statements("/plain/squads?sort=id,desc&size=50"))
        .isEqualTo(statements("/plain/squads?sort=id,desc&size=5"));
  }

  private long statements(String path) throws Exception {
    var statistics =
        context.getBean(EntityManagerFactory.class).unwrap(SessionFactory.class).getStatistics();
    statistics.setStatisticsEnabled(true);
    statistics.clear();
    assertThat(read("ann", path)).contains("member59");
    return statistics.getPrepareStatementCount();
  }

  @Test
  void otherUsesOfTheMapperAreLeftAlone() throws Exception {
    Object mapper =
        context.getBean(
            context.containsBean("jacksonJsonMapper")
                ? "jacksonJsonMapper"
                : "jacksonObjectMapper");
    Samples.signIn("ann");

    Object json =
        mapper
            .getClass()
            .getMethod("writeValueAsString", Object.class)
            .invoke(mapper, persons.findByUsername("spy").orElseThrow());

    assertThat(json.toString()).contains("spy", "7003");
  }

  @ParameterizedTest
  @CsvSource({
    "/plain/people, /persons/2, 2",
    "/persons/2, /persons/2, 2",
    "/squads/1, /squads/1, 1"
  })
  void aResourceThatIsSentBackLosesNothingThatWasNotSeen(String target, String source, long id)
      throws Exception {
    List<?> before = stored();
    String seen =
        send("ann", get(source)).getContentAsString().replaceFirst("\\{", "{\"id\":" + id + ",");

    int status =
        send("ann", put(target).contentType(MediaType.APPLICATION_JSON).content(seen)).getStatus();

    assertThat(status).isIn(200, 204, 403);
    assertThat(stored()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'head':null,'members':[{'id':1},{'id':2},{'id':3}],'reviews':[{'id':4,'text':'open'}]",
        "'head':{'id':3},'members':[{'id':1},{'id':2}],'reviews':[{'id':4,'text':'open'}]"
      })
  void aCopyWithGapsIsRefused(String rest) throws Exception {
    List<?> before = stored();
    String body = ("{'id':1,'name':'Squad 1'," + rest + "}").replace('\'', '"');

    assertThat(
            send("ann", put("/plain/squads").contentType(MediaType.APPLICATION_JSON).content(body))
                .getStatus())
        .isEqualTo(403);
    assertThat(stored()).isEqualTo(before);
  }

  private List<?> stored() {
    return Stream.of(
            "id, salary, mentor_id from person",
            "* from squad",
            "* from squad_members",
            "* from review")
        .map(
            rest ->
                context
                    .getBean(JdbcTemplate.class)
                    .queryForList("select " + rest + " order by 1, 2"))
        .toList();
  }
}
