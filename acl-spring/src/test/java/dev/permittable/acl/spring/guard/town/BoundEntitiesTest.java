package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.mock.web.MockHttpSession;
import org.springframework.test.web.servlet.RequestBuilder;

class BoundEntitiesTest extends TownTest {
  @ParameterizedTest
  @ValueSource(strings = {"loaded", "fresh", "bean", "record"})
  void aWritableFieldIsSavedAndAllElseStays(String shape) throws Exception {
    var before = protectedRows();
    assertThat(form(ann, "/guarded/" + shape + "/" + mine.id, "title=New&meta.summary=Short"))
        .isEqualTo(200);
    assertThat(stored(mine).title).isEqualTo("New");
    assertThat(protectedRows()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          loaded | meta.reviewer.staff=true
          loaded | Meta.Reviewer.staff=true
          loaded | _meta.reviewer.staff=on
          loaded | !meta.reviewer.staff=true
          loaded | :Meta.reviewer.staff=true
          loaded | meta['a].reviewer.staff=true
          loaded | pinned=false
          loaded | !_pinned=on
          loaded | tags[0]=x
          fresh  | meta.reviewer.id=$ann
          bean   | pinned=false
          bean   | _pinned=on
          record | pinned=false
          record | authorId=$bob
          holder | story=$theirs&story.title=Taken
          holder | story.featured=true
          holder | story.id=$theirs
          holder | member=$bob&member.staff=true
          holder | member.id=$bob
          """)
  void aFieldThatReachesAnythingElseIsRefused(String shape, String fields) throws Exception {
    var before = protectedRows();
    assertThat(form(ann, "/guarded/" + shape + "/" + mine.id, ids(fields))).isEqualTo(403);
    assertThat(protectedRows()).isEqualTo(before);
  }

  @Test
  void anAssociationInAWritableEmbeddableMayBeSetAndAnIdRepeated() throws Exception {
    assertThat(form(ann, "/guarded/loaded/" + mine.id, "meta.reviewer=" + ann.id)).isEqualTo(200);
    assertThat(stored(mine).meta.reviewer.id).isEqualTo(ann.id);
    assertThat(form(ann, "/guarded/record/" + mine.id, "authorId=" + ann.id)).isEqualTo(200);
  }

  @Test
  void anEntityFromTheSessionMustBeTheOneThatWasChecked() throws Exception {
    MockHttpSession session = new MockHttpSession();
    RequestBuilder save =
        post("/guarded/session/" + mine.id).param("title", "New").session(session);

    send(ann, get("/open/session/" + theirs.id).session(session));
    assertThat(send(ann, save).getStatus()).isEqualTo(403);
    assertThat(((Story) session.getAttribute("draft")).title).isEqualTo("Old");

    session.clearAttributes();
    send(ann, get("/open/session/" + mine.id).session(session));
    assertThat(send(ann, save).getStatus()).isEqualTo(200);
    assertThat(List.of(stored(mine).title, stored(theirs).title)).containsExactly("New", "Old");
  }
}
