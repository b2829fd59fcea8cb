import { Type } from 'class-transformer';
import {
  IsArray,
  IsEmail,
  IsInt,
  IsIP,
  IsNumber,
  IsString,
  Min,
  ValidateNested,
} from 'class-validator';

class LineDto {
  @IsString() sku!: string;
  @IsNumber() price!: number;
  @IsInt() @Min(1) qty!: number;
}

class PaymentDto {
  @IsString() fingerprint!: string;
}

class CustomerDto {
  @IsString() id!: string;
  @IsEmail() email!: string;
  @IsIP() ip!: string;
}

class AddressDto {
  @IsString() street!: string;
  @IsString() city!: string;
  @IsString() zip!: string;
  @IsString() country!: string;
}

export class CreateOrderDto {
  @IsString() reference!: string;
  @IsArray() @ValidateNested({ each: true }) @Type(() => LineDto) items!: LineDto[];
  @IsString() paymentMethod!: string;
  @IsNumber() totalAmount!: number;
  @ValidateNested() @Type(() => PaymentDto) payment!: PaymentDto;
  @ValidateNested() @Type(() => CustomerDto) customer!: CustomerDto;
  @ValidateNested() @Type(() => AddressDto) shippingAddress!: AddressDto;
}
