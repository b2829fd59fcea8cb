import type { Type } from '@nestjs/common';
import { getMetadataStorage, ValidationTypes, type ValidationArguments } from 'class-validator';
import type { Nesting } from './members.js';

type Holder = Record<string, unknown>;

interface MemberShape {
  name: string;
  conditions: ((holder: Holder, value: unknown) => boolean)[];
  tests: ((value: unknown, holder: Holder) => boolean)[];
  nesting?: Nesting;
}

/** A DTO's members and their constraints, read once from class-validator's metadata. */
export type Shape = Map<string, MemberShape>;

const shapes = new Map<Type, Shape>();

export function shapeOf(dto: Type): Shape {
  const shape = shapes.get(dto) ?? readShape(dto);
  shapes.set(dto, shape);
  return shape;
}

/**
 * Runs the DTO's own constraints without class-validator's bookkeeping, which costs more than the
 * whole chain. It only ever says "fine": anything else is put to class-validator itself.
 */
export function surelyFits(shape: Shape, holder: Holder): boolean {
  for (const member of shape.values()) if (!fits(member, holder[member.name], holder)) return false;
  return true;
}

function fits({ conditions, tests }: MemberShape, value: unknown, holder: Holder): boolean {
  for (const applies of conditions) if (!applies(holder, value)) return true;
  for (const passes of tests) if (!passes(value, holder)) return false;
  return true;
}

function readShape(dto: Type): Shape {
  const storage = getMetadataStorage();
  const shape: Shape = new Map();
  for (const metadata of storage.getTargetValidationMetadatas(dto, '', false, false)) {
    const { type, propertyName: property, name, each } = metadata;
    const constraints: unknown[] = metadata.constraints ?? [];
    const member = shape.get(property) ?? { name: property, conditions: [], tests: [] };
    shape.set(property, member);
    if (type === ValidationTypes.CONDITIONAL_VALIDATION) {
      member.conditions.push(constraints[0] as MemberShape['conditions'][number]);
    } else if (type === ValidationTypes.CUSTOM_VALIDATION && !each) {
      if (name === 'member') member.nesting = constraints[0] as Nesting | undefined;
      for (const { instance } of storage.getTargetValidatorConstraints(metadata.constraintCls)) {
        member.tests.push((value, object) => {
          const args: ValidationArguments = {
            value,
            object,
            property,
            constraints,
            targetName: dto.name,
          };
          return instance.validate(value, args) === true;
        });
      }
    } else {
      member.tests.push(() => false);
    }
  }
  return shape;
}
