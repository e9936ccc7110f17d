package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OddShapesTest extends TownTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          wrapped | {'data':{'title':'x','pinned':true}}             | 200
          wrapped | {'data':{'featured':true}}                       | 403
          loose   | {'title':'x','stage':'LIVE','other':1}           | 200
          loose   | {'stage':'DRAFT'}                                | 403
          loose   | {'featured':true}                                | 403
          flag    | {'title':'x','pinned':true}                      | 200
          flag    | {'title':'x','pinned':false}                     | 403
          listing | {'keyword':'news'}                               | 200
          listing | {'weight':1}                                     | 403
          meta    | {'summary':'x','reviewer':{'id':$bob}}           | 200
          meta    | {'reviewer':{'id':$bob,'staff':true}}            | 403
          parts   | {'listing':{'keyword':'news'}}                   | 200
          parts   | {'listing':{}}                                   | 403
          parts   | {'meta':{'reviewer':{'id':$ann}}}                | 200
          text    | {'featured':true}                                | 200
          loading | {'id':$mine,'title':'x'}                         | 200
          loading | {'id':$mine,'featured':true}                     | 403
          trusting | {'title':'x','version':0}                       | 200
          """)
  void aBodyOfAnotherShape(String shape, String json, int status) throws Exception {
    var before = protectedRows();
    assertThat(send(ann, jsonFor("/odd", shape, ids(json))).getStatus()).isEqualTo(status);
    assertThat(protectedRows()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "listing, other=x, 200",
    "listing, keyword=x, 403",
    "extended, title=x, 200",
    "extended, featured=true, 403",
    "direct, story.title=x, 200",
    "direct, story.isPinned=false, 403",
    "direct, story=$theirs&story.title=x, 403"
  })
  void aFormOfAnotherShape(String shape, String fields, int status) throws Exception {
    assertThat(form(ann, "/odd/" + shape + "/" + mine.id, ids(fields))).isEqualTo(status);
  }

  @Test
  void aFormFromTheSessionMustBeAboutTheEntityThatWasChecked() throws Exception {
    assertThat(finish(mine.id, mine)).isEqualTo(200);
    assertThat(finish(theirs.id, null)).isEqualTo(403);
    assertThat(finish(null, theirs)).isEqualTo(403);
  }

  private int finish(Long id, Story story) throws Exception {
    OddShapesController.Wizard wizard = new OddShapesController.Wizard();
    wizard.id = id;
    wizard.story = story;
    return send(ann, post("/odd/wizard/" + mine.id).sessionAttr("wizard", wizard)).getStatus();
  }

  @ParameterizedTest
  @ValueSource(strings = {"'STORY':{}", "'story':{}"})
  void aSecondKeyHidesNothing(String decoy) throws Exception {
    send(ann, withJson(post("/odd/envelopes"), "{'story':{'featured':true}," + decoy + "}"));
    assertThat(stories.findAll()).noneMatch(Story::isFeatured);
    assertThat(send(ann, withJson(post("/odd/envelopes"), "{'story':{'title':'x'}}")).getStatus())
        .isEqualTo(200);
  }

  @Test
  void aClientMayChooseAFreeIdAndASubclass() throws Exception {
    assertThat(create("{'kind':'express','code':'A','hours':2}")).isEqualTo(200);
    assertThat(create("{'kind':'express','code':'A','hours':3}")).isEqualTo(403);
    assertThat(create("{'kind':'express','code':'B','free':true}")).isEqualTo(403);

    jdbc.update("update parcel set free = true");
    assertThat(
            send(ann, withJson(put("/odd/parcels/A"), "{'kind':'express','code':'A','hours':4}"))
                .getStatus())
        .isEqualTo(200);
    assertThat(
            send(ann, withJson(put("/odd/parcels/A"), "{'kind':'express','code':'B'}")).getStatus())
        .isEqualTo(403);
    assertThat(jdbc.queryForList("select code, hours, free from parcel"))
        .containsExactly(Map.of("CODE", "A", "HOURS", 4, "FREE", true));
  }

  private int create(String json) throws Exception {
    return send(ann, withJson(post("/odd/parcels"), json)).getStatus();
  }
}
