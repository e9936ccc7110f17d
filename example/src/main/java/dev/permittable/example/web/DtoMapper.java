package dev.permittable.example.web;

import dev.permittable.example.model.Account;
import dev.permittable.example.model.Label;
import dev.permittable.example.model.Ledger;
import dev.permittable.example.model.Operation;
import org.mapstruct.InheritInverseConfiguration;
import org.mapstruct.InjectionStrategy;
import org.mapstruct.Mapper;
import org.mapstruct.Mapping;
import org.mapstruct.MappingTarget;

/** Copies whatever ids a client has sent. */
@Mapper(
    componentModel = "spring",
    uses = IdMapper.class,
    injectionStrategy = InjectionStrategy.CONSTRUCTOR)
interface DtoMapper {
  @Mapping(target = "ownerId", source = "owner")
  LedgerDto toDto(Ledger entity);

  @InheritInverseConfiguration
  Ledger toEntity(LedgerDto dto);

  @InheritInverseConfiguration
  @Mapping(target = "id", ignore = true)
  void update(LedgerDto dto, @MappingTarget Ledger entity);

  @Mapping(target = "ledgerId", source = "ledger")
  AccountDto toDto(Account entity);

  @InheritInverseConfiguration
  Account toEntity(AccountDto dto);

  @InheritInverseConfiguration
  @Mapping(target = "id", ignore = true)
  void update(AccountDto dto, @MappingTarget Account entity);

  @Mapping(target = "ledgerId", source = "ledger")
  LabelDto toDto(Label entity);

  @InheritInverseConfiguration
  Label toEntity(LabelDto dto);

  @InheritInverseConfiguration
  @Mapping(target = "id", ignore = true)
  void update(LabelDto dto, @MappingTarget Label entity);

  @Mapping(target = "accountId", source = "account")
  @Mapping(target = "labelIds", source = "labels")
  OperationDto toDto(Operation entity);

  @InheritInverseConfiguration
  Operation toEntity(OperationDto dto);

  @InheritInverseConfiguration
  @Mapping(target = "id", ignore = true)
  void update(OperationDto dto, @MappingTarget Operation entity);
}
