package dev.permittable.acl.spring.guard.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.spring.guard.ledger.Ledger.Account;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NestedDtosTest extends InLedger {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PATCH /accounts/$mine | {'id':$mine,'user':{'id':$ann,'username':'x'}}
          PATCH /accounts/$mine | {'terms':{'contact':{'id':$bob,'username':'x'}}}
          PATCH /accounts/$mine | {'terms':{'contact':{'username':'x'}}}
          PATCH /accounts/$mine | {'terms':{'contact':{'id':0,'username':'x'}}}
          PATCH /accounts/$mine | {'address':{'id':$address,'street':'x'}}
          PATCH /accounts/$mine | {'operationIds':[$operation,$foreign]}
          PATCH /accounts/$mine/loose | {'user':{'id':$ann,'username':'x'}}
          PATCH /operations/$operation | {'account':{'id':$mine,'name':'x'}}
          PATCH /operations/$operation | {'account':{'id':$mine,'user':{'id':$ann,'username':'x'}}}
          PATCH /operations/$operation | {'labels':[{'id':$label,'text':'x'}]}
          PATCH /operations/$operation | {'account':{'id':$mine,'operationIds':[]}}
          PATCH /accounts/$mine/operations/$operation | {'account':{'id':$mine,'user':{'id':$ann,'username':'x'}}}
          POST /operations/dto | {'account':{'id':$mine,'name':'x'}}
          POST /accounts/$mine/form | terms.contact.username=x
          POST /accounts/$mine/form | address.landlord.username=x
          PATCH /accounts/$mine | {'address':{'landlord':{'id':$bob,'username':'x'}}}
          POST /accounts/$mine/form | operationIds=$foreign
          POST /operations/$operation/form | labels[0].id=$label&labels[0].text=x
          POST /operations/$operation/form | account.id=$mine&account.name=x
          """)
  void anAssociatedEntityIsNotChanged(String request, String body) throws Exception {
    var before = rows("customer", "account", "address", "operation", "label");

    assertThat(send(request, body).getStatus()).isEqualTo(403);
    assertThat(rows("customer", "account", "address", "operation", "label")).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PATCH /accounts/$mine | {'user':{'id':$ann}}
          PATCH /accounts/$mine | {'user':{'id':$ann,'username':'$nameOfann'}}
          PATCH /accounts/$mine | {'terms':{'contact':{'id':$bob,'username':null}},'operationIds':[$operation]}
          PATCH /accounts/$mine/loose | {'user':{'id':$ann,'username':'$nameOfann'}}
          PATCH /operations/$operation | {'account':{'id':$mine,'name':'mine','user':null}}
          PATCH /operations/$operation | {'account':{'id':$mine,'user':{'id':$ann,'username':'$nameOfann'}}}
          PATCH /operations/$operation | {'labels':[{'id':$label}]}
          PATCH /operations/$operation | {'labels':[{'id':$label,'text':'Rent','shared':true,'operations':[]}]}
          POST /accounts/$mine/form | terms.contact.id=$bob&operationIds=$operation
          """)
  void itMayBeNamedOrRepeated(String request, String body) throws Exception {
    var before = rows("customer", "account", "label");

    assertThat(send(request, body).getStatus()).isEqualTo(200);
    assertThat(rows("customer", "account", "label")).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PATCH /accounts/$mine | {'address':{'street':'High Street'}}
          POST /accounts/$mine/form | address.street=High Street
          """)
  void aOneToOneWithoutPermissionsIsPartOfItsOwner(String request, String body) throws Exception {
    assertThat(send(request, body).getStatus()).isEqualTo(200);
    assertThat(em.find(Account.class, mine.id).address.street).isEqualTo("High Street");
  }
}
