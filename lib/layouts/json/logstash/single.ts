import type { PluginContext } from '../../../plugins/context';
import {
  type Attributes,
  type Children,
  definePlugin,
  type Plugin,
  type Values,
} from '../../../plugins/plugin';
import { type Node } from '../engine/nodes';
import { fieldName, member, type Provider, providing } from './provider';

interface Single<A extends Attributes, C extends Children> {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly summary: string;
  /** The member's default name. */
  readonly field: string;
  readonly attributes?: A;
  readonly children?: C;
  value(settings: Values<A> & Values<C>, context: PluginContext): Node;
}

/** Declares a provider of one member. */
export function single<A extends Attributes, C extends Children>({
  field,
  value,
  ...declared
}: Single<A, C>): Plugin<Provider> {
  return definePlugin({
    ...declared,
    kind: 'provider',
    attributes: { fieldName: fieldName(field), ...declared.attributes },
    create: (settings, context) => providing(member(settings.fieldName, value(settings as never, context))),
  });
}
