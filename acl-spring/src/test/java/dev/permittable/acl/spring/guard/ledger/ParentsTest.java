package dev.permittable.acl.spring.guard.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.spring.guard.ledger.Ledger.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParentsTest extends InLedger {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          operation | PUT /operations/$operation | {'id':$operation,'account':{'id':TARGET}}
          operation | PATCH /operations/$operation | {'account':{'id':TARGET}}
          operation | PATCH /operations/$operation | {'accountId':TARGET}
          operation | PATCH /operations/$operation/map | {'accountId':TARGET}
          operation | POST /operations/$operation/form | account.id=TARGET
          operation | POST /operations/$operation/form | accountId=TARGET
          reminder | PUT /reminders/$reminder | {'accountId':TARGET}
          reminder | PUT /reminders/$reminder/own | {'accountId':TARGET}
          operation | POST /operations | {'account':{'id':TARGET}}
          operation | POST /operations/dto | {'account':{'id':TARGET}}
          operation | POST /operations/dto | {'accountId':TARGET}
          operation | POST /operations/form | account.id=TARGET
          operation | POST /operations/form | accountId=TARGET
          """)
  void aNewParentTakesTheRouteToo(String table, String request, String body) throws Exception {
    var before = rows(table);

    assertThat(send(request, body.replace("TARGET", "$theirs")).getStatus()).isEqualTo(403);
    assertThat(send(request, body.replace("TARGET", "987654321")).getStatus()).isEqualTo(403);
    assertThat(rows(table)).isEqualTo(before);
    assertThat(send(request, body.replace("TARGET", "$savings")).getStatus()).isEqualTo(200);
    assertThat(count(table, "$savings")).isOne();
  }

  @Test
  void aParentInThePathDecidesForAChildThatWritesItsKeyAsANumber() throws Exception {
    assertThat(send("POST /accounts/$theirs/reminders", "{}").getStatus()).isEqualTo(403);
    assertThat(send("POST /accounts/$savings/reminders", "{}").getStatus()).isEqualTo(200);
    assertThat(count("reminder", "$savings")).isOne();
  }

  @Test
  void whoeverMayEditOnlyTheChildMayRepeatItsParent() throws Exception {
    long foreign = Long.parseLong(ids("$foreign"));
    samples.write(() -> acl.on(em.find(Operation.class, foreign)).allow("accounts#edit", ann));

    assertThat(
            send("PUT /operations/$foreign", "{'text':'New','account':{'id':$theirs}}").getStatus())
        .isEqualTo(200);
    assertThat(send("POST /operations/$foreign/form", "accountId=$theirs").getStatus())
        .isEqualTo(200);
    assertThat(em.find(Operation.class, foreign).text).isEqualTo("New");
  }

  private int count(String table, String account) {
    return jdbc.queryForObject(
        ids("select count(*) from " + table + " where account_id = " + account), Integer.class);
  }
}
